package io.nrbac.servlet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.nrbac.DeniedException;
import io.nrbac.servlet.internal.ContextPaths;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Tells a client no, and never why: the answer is the same whatever exists. */
record Responses(@Nullable String login, String challenge) {
  /** The value of {@code login} that leaves signing in to the container. */
  static final String CONTAINER = "container";

  void deny(HttpServletRequest request, HttpServletResponse response, DeniedException.Reason reason)
      throws IOException {
    switch (reason) {
      case ANONYMOUS -> askToSignIn(request, response);
      case FORBIDDEN -> send(request, response, HttpServletResponse.SC_FORBIDDEN, "Forbidden");
      case UNAVAILABLE -> {
        response.setHeader("Retry-After", "5");
        send(request, response, HttpServletResponse.SC_SERVICE_UNAVAILABLE, "Service Unavailable");
      }
    }
  }

  void badRequest(HttpServletRequest request, HttpServletResponse response) throws IOException {
    send(request, response, HttpServletResponse.SC_BAD_REQUEST, "Bad Request");
  }

  private void askToSignIn(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    if (login != null && !login.equals(CONTAINER) && isBrowser(request)) {
      response.sendRedirect(login.startsWith("/") ? ContextPaths.of(request) + login : login);
    } else {
      response.setHeader("WWW-Authenticate", challenge);
      send(request, response, HttpServletResponse.SC_UNAUTHORIZED, "Unauthorized");
    }
  }

  private static void send(
      HttpServletRequest request, HttpServletResponse response, int status, String title)
      throws IOException {
    response.setHeader("Cache-Control", "no-store");
    if (isBrowser(request)) {
      // So that the application's own error pages are shown.
      response.sendError(status);
      return;
    }
    byte[] body =
        ("{\"type\":\"about:blank\",\"title\":\"" + title + "\",\"status\":" + status + "}")
            .getBytes(UTF_8);
    response.setStatus(status);
    response.setContentType("application/problem+json");
    response.setContentLength(body.length);
    try {
      response.getOutputStream().write(body);
    } catch (IllegalStateException writerInUse) {
      response.getWriter().write(new String(body, UTF_8));
    }
  }

  private static boolean isBrowser(HttpServletRequest request) {
    return Objects.toString(request.getHeader("Accept"), "").contains("text/html");
  }
}
