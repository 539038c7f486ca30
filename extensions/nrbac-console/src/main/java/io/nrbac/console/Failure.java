package io.nrbac.console;

import io.nrbac.change.OutdatedException;
import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import io.nrbac.store.StoreException;
import io.nrbac.text.InputException;
import jakarta.servlet.http.HttpServletResponse;

/** Why a request was not served, as pages and the API both tell it. */
final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final System.Logger LOG = System.getLogger("io.nrbac.console");

  final int status;
  final String code;
  final String detail;

  Failure(int status, String code, String detail) {
    super(detail);
    this.status = status;
    this.code = code;
    this.detail = detail;
  }

  static Failure notFound() {
    return new Failure(HttpServletResponse.SC_NOT_FOUND, "NOT_FOUND", "There is no such page.");
  }

  /** Throws again what is a fault of ours and not an answer. */
  static Failure of(RuntimeException e) {
    String message = String.valueOf(e.getMessage());
    if (e instanceof Failure failure) {
      return failure;
    }
    if (e instanceof RefusedException refused) {
      return new Failure(status(refused.code()), refused.code().name(), message);
    }
    if (e instanceof OutdatedException) {
      return new Failure(HttpServletResponse.SC_CONFLICT, "OUTDATED", message);
    }
    if (e instanceof InputException) {
      return new Failure(HttpServletResponse.SC_BAD_REQUEST, "BAD_INPUT", message);
    }
    if (e instanceof StoreException) {
      // Its message may name hosts and files.
      LOG.log(System.Logger.Level.WARNING, "The console could not use the store.", e);
      return new Failure(
          HttpServletResponse.SC_SERVICE_UNAVAILABLE,
          "UNAVAILABLE",
          "The policy's store is read-only or does not answer. Try again later; the audit trail"
              + " shows what was saved.");
    }
    throw e;
  }

  private static int status(Refusal code) {
    return switch (code) {
      case NOT_ADMINISTRATOR -> HttpServletResponse.SC_FORBIDDEN;
      case NOT_FOUND -> HttpServletResponse.SC_NOT_FOUND;
      case INVALID_NAME, LIMIT -> HttpServletResponse.SC_BAD_REQUEST;
      default -> HttpServletResponse.SC_CONFLICT;
    };
  }
}
