package io.nrbac.servlet.internal.rest;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.DeniedException;
import io.nrbac.servlet.internal.Installation;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.ws.rs.InternalServerErrorException;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import jakarta.ws.rs.ext.ExceptionMapper;
import java.io.IOException;
import java.lang.System.Logger.Level;

/**
 * Gives a denial the filter's answer. It is more specific than any catch-all mapper, and so wins.
 */
final class DenialMapper implements ExceptionMapper<DeniedException> {
  /** After any mapper that the application has for the same exception. */
  static final int PRIORITY = 2 * Priorities.USER;

  private static final System.Logger LOG = System.getLogger("io.nrbac.servlet");

  private final Requests requests;

  DenialMapper(Requests requests) {
    this.requests = requests;
  }

  @Override
  public Response toResponse(DeniedException denial) {
    log(denial);
    Installation filter = requests.installation().filter(Installation::hasFilter).orElse(null);
    if (filter == null) {
      return switch (denial.reason()) {
        case ANONYMOUS ->
            Response.status(401).header("WWW-Authenticate", "Basic realm=\"application\"").build();
        case FORBIDDEN -> Response.status(403).build();
        case UNAVAILABLE -> Response.status(503).header("Retry-After", 5).build();
      };
    }
    RecordedResponse answer =
        new RecordedResponse(requests.find(HttpServletResponse.class).orElseThrow());
    try {
      filter.answer(requests.find(HttpServletRequest.class).orElseThrow(), answer, denial);
    } catch (IOException | ServletException e) {
      throw new InternalServerErrorException(e);
    }
    return answer.toResponse();
  }

  private void log(DeniedException denial) {
    boolean missing = requests.installation().isEmpty();
    Level level =
        switch (denial.reason()) {
          case ANONYMOUS -> missing ? Level.WARNING : Level.DEBUG;
          case FORBIDDEN -> Level.INFO;
          case UNAVAILABLE -> Level.WARNING;
        };
    // Without path parameters, which may hold a session id.
    String path = requests.find(UriInfo.class).map(UriInfo::getPath).orElse("");
    LOG.log(
        level,
        () ->
            "Denied "
                + quote(path.replaceAll(";[^/]*", ";"))
                + ": "
                + denial.getMessage()
                + (missing ? " N-RBAC is not running in this application. Add NrbacFilter." : ""));
  }
}
