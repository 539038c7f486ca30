package io.nrbac.console;

import io.nrbac.Nrbac;
import io.nrbac.Session;
import io.nrbac.internal.guard.NamePins;
import io.nrbac.servlet.Identity;
import io.nrbac.servlet.NrbacFilter;
import io.nrbac.servlet.NrbacRequests;
import io.nrbac.servlet.internal.RequestPins;
import jakarta.servlet.annotation.MultipartConfig;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The console. Map it to a prefix such as {@code /nrbac/*}, with multipart support for imports. It
 * uses the host's login, and does everything through that user's {@link Session}, so it has exactly
 * the signed-in user's authority, and may be open to everybody who is signed in. Thread-safe.
 */
@MultipartConfig(maxRequestSize = 2L * Uploads.MAX_BYTES, fileSizeThreshold = Uploads.MAX_BYTES)
public final class NrbacConsole extends HttpServlet {
  private static final long serialVersionUID = 1L;

  private final transient @Nullable Nrbac given;
  private final transient Identity identity;
  private final transient Api api = new Api();
  private final transient Site site = new Site();

  /** Uses the engine and the session of the application's {@link NrbacFilter}. */
  public NrbacConsole() {
    this.given = null;
    this.identity = new Identity() {};
  }

  /** For an application without the filter. */
  public NrbacConsole(Nrbac nrbac, Identity identity) {
    this.given = nrbac;
    this.identity = identity;
  }

  @Override
  @SuppressWarnings("try")
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    request.setCharacterEncoding("UTF-8");
    response.setHeader(
        "Content-Security-Policy",
        "default-src 'none'; style-src 'self'; img-src 'self'; form-action 'self'; frame-ancestors"
            + " 'none'; base-uri 'none'");
    response.setHeader("X-Content-Type-Options", "nosniff");
    response.setHeader("Referrer-Policy", "same-origin");
    response.setHeader("Cache-Control", "no-store");
    Nrbac nrbac = given != null ? given : NrbacRequests.engine(request.getServletContext());
    Optional<Session> session =
        given == null
            ? NrbacRequests.session(request)
            : Optional.ofNullable(identity.user(request))
                .map(user -> NrbacRequests.resume(nrbac, request, user, identity.groups(request)));
    Call call = new Call(request, response, nrbac, session.orElse(null));
    // The filter has done this already, unless the console is used without it.
    try (NamePins.Scope names = NamePins.enter(RequestPins.of(request))) {
      if (call.path().startsWith("/api/")) {
        api.serve(call);
      } else {
        site.serve(call);
      }
    }
  }
}
