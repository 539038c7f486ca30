package io.nrbac.servlet.testing;

import io.nrbac.Browser;
import io.nrbac.guard.AccessContext;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.IOException;
import java.security.Principal;
import java.util.Collections;

/** Stands for an application's own login: it believes the headers X-User and X-Groups. */
public final class HeaderLogin implements Filter {
  public static Browser as(String user, int port, String contextPath) {
    return user == null
        ? new Browser(port, contextPath)
        : new Browser(port, contextPath).with("X-User", user);
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    HttpServletRequest http = (HttpServletRequest) request;
    String user = http.getHeader("X-User");
    http.setAttribute("groups", Collections.list(http.getHeaders("X-Groups")));
    chain.doFilter(
        user == null
            ? http
            : new HttpServletRequestWrapper(http) {
              @Override
              public Principal getUserPrincipal() {
                return () -> user;
              }
            },
        response);
    if (AccessContext.session().isPresent()) {
      System.setProperty("nrbac.test.leak", http.getRequestURI());
    }
  }
}
