package io.nrbac.verynews.web;

import io.nrbac.verynews.login.DemoPeople;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import org.apache.shiro.SecurityUtils;
import org.apache.shiro.authc.AuthenticationException;
import org.apache.shiro.authc.UsernamePasswordToken;

/** Signing in and out, through Shiro. */
final class LoginPages {
  void addTo(Router router) {
    router.get("/login", exchange -> form(exchange, HttpServletResponse.SC_OK, ""));
    router.post("/login", LoginPages::signIn);
    router.post(
        "/logout",
        exchange -> {
          SecurityUtils.getSubject().logout();
          exchange.redirect();
        });
  }

  private static void signIn(Exchange exchange) throws IOException {
    try {
      SecurityUtils.getSubject()
          .login(new UsernamePasswordToken(exchange.field("username"), exchange.field("password")));
      exchange.redirectTo(exchange.field("next"));
    } catch (AuthenticationException e) {
      form(
          exchange,
          HttpServletResponse.SC_FORBIDDEN,
          "That name and password do not match. The password was printed when VeryNews first"
              + " started.");
    }
  }

  private static void form(Exchange exchange, int status, String error) throws IOException {
    exchange.page(
        status,
        "login",
        "Sign in",
        Map.of(
            "error",
            error,
            "username",
            exchange.field("username"),
            "next",
            exchange.field("next"),
            "people",
            DemoPeople.ALL));
  }
}
