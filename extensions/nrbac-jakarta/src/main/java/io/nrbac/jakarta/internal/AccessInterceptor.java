package io.nrbac.jakarta.internal;

import io.nrbac.Session;
import io.nrbac.internal.guard.NamePins;
import jakarta.annotation.Priority;
import jakarta.enterprise.inject.Intercepted;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.inject.Inject;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InvocationContext;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Checks a call before any transaction is begun for it, and before Jakarta Concurrency, whose
 * interceptor has the offset 5, moves it to another thread.
 */
@Guarded
@Interceptor
@Priority(Interceptor.Priority.PLATFORM_BEFORE + 1)
class AccessInterceptor implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Class<?> type;

  @SuppressWarnings("serial") // The container injects a proxy, which is serializable.
  private final Callers callers;

  @SuppressWarnings("serial") // So is this.
  private final NrbacExtension extension;

  @Inject
  AccessInterceptor(@Intercepted Bean<?> bean, Callers callers, NrbacExtension extension) {
    this.extension = extension;
    this.type = bean.getBeanClass();
    this.callers = callers;
  }

  @AroundInvoke
  @SuppressWarnings("try")
  @Nullable Object check(InvocationContext call) throws Exception {
    Session session = callers.current().orElse(null);
    try (NamePins.Scope names = NamePins.enterCall(session)) {
      extension
          .guards(type)
          .guard(call.getMethod())
          .orElseThrow()
          .check(session, call.getParameters());
      return call.proceed();
    }
  }
}
