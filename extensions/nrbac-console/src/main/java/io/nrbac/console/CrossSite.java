package io.nrbac.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.nrbac.internal.guard.Property;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.security.MessageDigest;
import java.util.Map;
import java.util.UUID;
import java.util.function.UnaryOperator;

/** Keeps other sites from using a signed-in browser. */
final class CrossSite {
  private static final String TOKEN = "io.nrbac.console.token";

  private CrossSite() {}

  /** For every request that changes something. A script sends neither header, and passes. */
  static void requireSameOrigin(HttpServletRequest request) {
    String site = request.getHeader("Sec-Fetch-Site");
    String origin = request.getHeader("Origin");
    boolean foreign =
        site != null
            ? !site.equals("same-origin")
            : origin != null
                && !origin
                    .replaceFirst("^https?://", "")
                    .equalsIgnoreCase(request.getHeader("Host"));
    if (foreign) {
      throw new Failure(
          HttpServletResponse.SC_FORBIDDEN,
          "CROSS_SITE",
          "This request came from another site. Nothing was saved.");
    }
  }

  /** For forms besides, since an old browser would send one without either header. */
  static void requireToken(Call call) {
    if (!MessageDigest.isEqual(token(call).getBytes(UTF_8), call.get("token").getBytes(UTF_8))) {
      throw new Failure(
          HttpServletResponse.SC_FORBIDDEN,
          "CROSS_SITE",
          "This form is from an earlier sign-in. Nothing was saved. Open the page again.");
    }
  }

  /** The token is for one user and one session id, as hosts copy attributes into the next login. */
  static String token(Call call) {
    HttpSession session = call.request.getSession();
    String owner = session.getId() + " " + call.session().user();
    // A string, because a session store that writes JSON accepts few other types.
    if (session.getAttribute(TOKEN) instanceof String saved
        && saved.substring(saved.indexOf(' ') + 1).equals(owner)) {
      return saved.substring(0, saved.indexOf(' '));
    }
    String token = UUID.randomUUID().toString();
    session.setAttribute(TOKEN, token + " " + owner);
    return token;
  }

  /** The hidden fields of a form: our token, and Spring Security's where the host asks for one. */
  static Map<String, String> fields(Call call) {
    Object host = call.request.getAttribute("org.springframework.security.web.csrf.CsrfToken");
    if (host == null) {
      return Map.of("token", token(call));
    }
    UnaryOperator<String> read =
        name -> String.valueOf(Property.of(host.getClass(), name).read(host));
    return Map.of("token", token(call), read.apply("parameterName"), read.apply("token"));
  }
}
