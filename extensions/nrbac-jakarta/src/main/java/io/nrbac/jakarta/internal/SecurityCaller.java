package io.nrbac.jakarta.internal;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import jakarta.security.enterprise.SecurityContext;
import java.security.Principal;
import org.jspecify.annotations.Nullable;

/** Asks Jakarta Security who is calling. It is a bean only where that API is present. */
@ApplicationScoped
@SuppressWarnings("NullAway.Init") // Injected; a normal-scoped bean needs its empty constructor.
class SecurityCaller implements Callers.Principals {
  @Inject Instance<SecurityContext> security;

  @Override
  public boolean isAvailable() {
    return security.isResolvable();
  }

  @Override
  public @Nullable Principal caller() {
    return security.get().getCallerPrincipal();
  }
}
