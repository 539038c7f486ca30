package io.nrbac.spring;

import io.nrbac.internal.guard.ThreadLogin;
import io.nrbac.servlet.Identity;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import org.apache.shiro.subject.support.DisabledSessionException;
import org.apache.shiro.web.util.WebUtils;

/** The default identity, which also sends an anonymous browser to Shiro's login page. */
record ShiroIdentity(ShiroFilters filters, boolean usesShirosPage) implements Identity {
  @Override
  public boolean askToSignIn(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    String page = usesShirosPage ? filters.loginUrl().orElse(null) : null;
    ThreadLogin login = ThreadLogin.current();
    // A redirect would go round for ever from the page itself, or for a principal with no id.
    if (page == null
        || login == null
        || login.principal() != null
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
