package io.nrbac.jakarta.internal;

import jakarta.annotation.Priority;
import jakarta.enterprise.inject.Intercepted;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.inject.Inject;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InvocationContext;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Checks a call, before any transaction is begun for it. */
@Guarded
@Interceptor
@Priority(Interceptor.Priority.PLATFORM_BEFORE + 100)
class AccessInterceptor implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Class<?> type;

  @SuppressWarnings("serial") // The container injects a proxy, which is serializable.
  private final Callers callers;

  @Inject
  AccessInterceptor(@Intercepted Bean<?> bean, Callers callers) {
    this.type = bean.getBeanClass();
    this.callers = callers;
  }

  @AroundInvoke
  @Nullable Object check(InvocationContext call) throws Exception {
    NrbacExtension.guards(type)
        .guard(call.getMethod())
        .orElseThrow()
        .check(callers.current().orElse(null), call.getParameters());
    return call.proceed();
  }
}
