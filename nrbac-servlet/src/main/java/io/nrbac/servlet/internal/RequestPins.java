package io.nrbac.servlet.internal;

import io.nrbac.internal.guard.NamePins;
import jakarta.servlet.ServletRequest;
import java.util.function.Supplier;

/** Keeps a request's {@link NamePins} in the request, where each dispatch and thread finds them. */
public final class RequestPins {
  private static final String ATTRIBUTE = "io.nrbac.pins";

  private RequestPins() {}

  /** Returns the request's pins. Its first ones take in whatever the thread has pinned so far. */
  public static NamePins of(ServletRequest request) {
    return of(request, NamePins::currentOrNew);
  }

  /** Returns the request's pins, which are the given ones if it had none. */
  public static NamePins of(ServletRequest request, Supplier<NamePins> first) {
    if (request.getAttribute(ATTRIBUTE) instanceof NamePins kept) {
      return kept;
    }
    NamePins pins = first.get();
    request.setAttribute(ATTRIBUTE, pins);
    return pins;
  }
}
