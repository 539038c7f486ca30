package io.nrbac.spring;

import io.nrbac.RequiresAccess;
import io.nrbac.Session;
import io.nrbac.internal.guard.GuardedType;
import io.nrbac.internal.guard.Interception;
import jakarta.servlet.Servlet;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.aopalliance.intercept.MethodInterceptor;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.util.ClassUtils;

/**
 * Puts an access check in front of every bean to which a {@link RequiresAccess} applies. It makes
 * its own proxies, so that switching Spring's automatic ones off cannot switch the checks off.
 */
final class GuardingPostProcessor implements BeanPostProcessor {
  private final Supplier<Optional<Session>> caller;
  private final Map<Class<?>, GuardedType> types = new ConcurrentHashMap<>();

  GuardingPostProcessor(Supplier<Optional<Session>> caller) {
    this.caller = caller;
  }

  @Override
  public Object postProcessAfterInitialization(Object bean, String name) {
    Class<?> target = ClassUtils.getUserClass(AopProxyUtils.ultimateTargetClass(bean));
    // A servlet's annotations are the filter's to enforce.
    if (Servlet.class.isAssignableFrom(target)) {
      return bean;
    }
    // A proxy may have interfaces that its target lacks, as a Spring Data repository has.
    List<GuardedType> guarded =
        Stream.of(target, Proxy.isProxyClass(bean.getClass()) ? bean.getClass() : target)
            .distinct()
            .map(
                type ->
                    types.computeIfAbsent(type, any -> GuardedType.of(type, Interception.SUBCLASS)))
            .filter(GuardedType::hasGuards)
            .toList();
    if (guarded.isEmpty()) {
      return bean;
    }
    MethodInterceptor check =
        call -> {
          guarded.forEach(
              type ->
                  type.guard(call.getMethod())
                      .ifPresent(
                          guard -> guard.check(caller.get().orElse(null), call.getArguments())));
          return call.proceed();
        };
    if (bean instanceof Advised advised && !advised.isFrozen()) {
      // First, so that no cache answers, and no transaction begins, for a call that is denied.
      advised.addAdvice(0, check);
      return bean;
    }
    ProxyFactory proxy = new ProxyFactory(bean);
    proxy.setProxyTargetClass(true);
    proxy.addAdvice(check);
    return proxy.getProxy(target.getClassLoader());
  }
}
