package io.nrbac.spring;

import io.nrbac.internal.guard.ThreadLogin;
import io.nrbac.servlet.Identity;
import io.nrbac.servlet.internal.Host;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import org.apache.shiro.subject.support.DisabledSessionException;
import org.apache.shiro.web.util.WebUtils;

/** The default identity, which also sends an anonymous browser to Shiro's login page. */
record ShiroIdentity(ShiroFilters filters, boolean usesShirosPage) implements Identity, Host {
  @Override
  public boolean isSignedIn() {
    ThreadLogin login = ThreadLogin.current();
    return login != null && login.principal() != null;
  }

  @Override
  public boolean askToSignIn(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    String page = usesShirosPage ? filters.loginUrl().orElse(null) : null;
    // A redirect from the page itself would go round for ever.
    if (page == null
        || ThreadLogin.current() == null
        || page.split("\\?", -1)[0].equals(WebUtils.getPathWithinApplication(request))
        || !Objects.toString(request.getHeader("Accept"), "").contains("text/html")) {
      return false;
    }
    try {
      WebUtils.saveRequest(request);
    } catch (DisabledSessionException stateless) {
      // The user can still sign in, but does not come back to this page.
    }
    WebUtils.issueRedirect(request, response, page);
    return true;
  }
}
