package io.nrbac.jakarta.internal;

import io.nrbac.Nrbac;
import io.nrbac.internal.guard.NamePins;
import io.nrbac.servlet.internal.Installation;
import io.nrbac.servlet.internal.LoginGroups;
import io.nrbac.servlet.internal.RequestPins;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.Initialized;
import jakarta.enterprise.context.SessionScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpSession;
import org.jspecify.annotations.Nullable;

/** Leaves in the servlet context and the HTTP session what the other adapters look for there. */
@ApplicationScoped
@SuppressWarnings("NullAway.Init") // Injected; a normal-scoped bean needs its empty constructor.
class RequestEvents {
  @Inject Instance<Nrbac> nrbac;
  @Inject Callers callers;

  private NamePins.@Nullable Source pins;

  /** Jakarta REST needs the engine also where there is no filter. A filter replaces this. */
  void onStart(@Observes @Initialized(ApplicationScoped.class) ServletContext context) {
    // Without the filter, nothing puts a request's pins on its thread.
    pins =
        new NamePins.Source(
            offered ->
                callers
                    .request()
                    .map(request -> RequestPins.of(request, () -> offered))
                    .orElse(null));
    if (context.getAttribute(Installation.ATTRIBUTE) == null) {
      Installation withoutFilter = nrbac::get;
      context.setAttribute(Installation.ATTRIBUTE, withoutFilter);
    }
  }

  @PreDestroy
  void onStop() {
    if (pins != null) {
      pins.close();
    }
  }

  /** A login often creates its session only after the identity stores have answered. */
  void onSession(@Observes @Initialized(SessionScoped.class) HttpSession session) {
    callers.request().ifPresent(request -> LoginGroups.keep(request, session));
  }
}
