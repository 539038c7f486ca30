package io.nrbac.servlet;

import io.nrbac.internal.guard.NamePins;
import io.nrbac.servlet.internal.RequestPins;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;

/** An async context whose tasks and listeners keep to the names that the request has pinned. */
@SuppressWarnings("try")
final class PinnedAsync implements AsyncContext {
  private static final String ATTRIBUTE = "io.nrbac.async";

  private final AsyncContext context;
  private final NamePins pins;

  private PinnedAsync(AsyncContext context, NamePins pins) {
    this.context = context;
    this.pins = pins;
  }

  /** Wraps a context that has just been started. A container forgets its listeners each time. */
  static AsyncContext started(ServletRequest request, AsyncContext context) {
    if (context instanceof PinnedAsync) {
      return context;
    }
    context.addListener(new Ending(RequestPins.of(request)));
    return of(request, context);
  }

  /** Returns the same wrapper each time, as applications keep contexts in lists and maps. */
  static AsyncContext of(ServletRequest request, AsyncContext context) {
    if (context instanceof PinnedAsync) {
      return context;
    }
    if (request.getAttribute(ATTRIBUTE) instanceof PinnedAsync kept
        && kept.context.equals(context)) {
      return kept;
    }
    PinnedAsync wrapper = new PinnedAsync(context, RequestPins.of(request));
    request.setAttribute(ATTRIBUTE, wrapper);
    return wrapper;
  }

  static boolean wasUsedBy(ServletRequest request) {
    return request.getAttribute(ATTRIBUTE) != null;
  }

  @Override
  public void start(Runnable task) {
    context.start(
        () -> {
          try (NamePins.Scope names = NamePins.enter(pins)) {
            task.run();
          }
        });
  }

  @Override
  public void addListener(AsyncListener listener) {
    context.addListener(new Pinned(listener));
  }

  @Override
  public void addListener(
      AsyncListener listener, ServletRequest request, ServletResponse response) {
    context.addListener(new Pinned(listener), request, response);
  }

  @Override
  public <T extends AsyncListener> T createListener(Class<T> type) throws ServletException {
    return context.createListener(type);
  }

  @Override
  public ServletRequest getRequest() {
    return context.getRequest();
  }

  @Override
  public ServletResponse getResponse() {
    return context.getResponse();
  }

  @Override
  public boolean hasOriginalRequestAndResponse() {
    return context.hasOriginalRequestAndResponse();
  }

  @Override
  public void dispatch() {
    context.dispatch();
  }

  @Override
  public void dispatch(String path) {
    context.dispatch(path);
  }

  @Override
  public void dispatch(ServletContext application, String path) {
    context.dispatch(application, path);
  }

  @Override
  public void complete() {
    context.complete();
  }

  @Override
  public void setTimeout(long timeout) {
    context.setTimeout(timeout);
  }

  @Override
  public long getTimeout() {
    return context.getTimeout();
  }

  private interface Callback {
    void on(AsyncEvent event) throws IOException;
  }

  private final class Pinned implements AsyncListener {
    private final AsyncListener listener;

    Pinned(AsyncListener listener) {
      this.listener = listener;
    }

    @Override
    public void onComplete(AsyncEvent event) throws IOException {
      tell(listener::onComplete, event);
    }

    @Override
    public void onTimeout(AsyncEvent event) throws IOException {
      tell(listener::onTimeout, event);
    }

    @Override
    public void onError(AsyncEvent event) throws IOException {
      tell(listener::onError, event);
    }

    @Override
    public void onStartAsync(AsyncEvent event) throws IOException {
      tell(listener::onStartAsync, event);
    }

    private void tell(Callback callback, AsyncEvent event) throws IOException {
      AsyncContext source = event.getAsyncContext();
      try (NamePins.Scope names = NamePins.enter(pins)) {
        callback.on(
            new AsyncEvent(
                context.equals(source) ? PinnedAsync.this : new PinnedAsync(source, pins),
                event.getSuppliedRequest(),
                event.getSuppliedResponse(),
                event.getThrowable()));
      }
    }
  }

  private record Ending(NamePins pins) implements AsyncListener {
    @Override
    public void onComplete(AsyncEvent event) {
      pins.end();
    }

    @Override
    public void onTimeout(AsyncEvent event) {}

    @Override
    public void onError(AsyncEvent event) {}

    @Override
    public void onStartAsync(AsyncEvent event) {}
  }
}
