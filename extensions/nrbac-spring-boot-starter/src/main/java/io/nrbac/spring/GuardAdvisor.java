package io.nrbac.spring;

import io.nrbac.RequiresAccess;
import io.nrbac.Session;
import io.nrbac.internal.guard.GuardedType;
import io.nrbac.internal.guard.MethodGuard;
import io.nrbac.internal.guard.NamePins;
import java.util.ArrayList;
import java.util.List;
import org.aopalliance.aop.Advice;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.aop.ClassFilter;
import org.springframework.aop.Pointcut;
import org.springframework.aop.PointcutAdvisor;
import org.springframework.aop.ProxyMethodInvocation;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.support.ComposablePointcut;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryAware;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.Ordered;

/**
 * Checks {@link RequiresAccess} before a bean's method runs. Spring's own proxy creator applies it,
 * as it does method security, and so it reaches beans that are in a cycle or are made early. It
 * injects nothing, because it must exist before any other bean does. Thread-safe.
 */
@SuppressWarnings("NullAway.Init") // Spring sets the bean factory.
final class GuardAdvisor implements PointcutAdvisor, Ordered, BeanFactoryAware {
  private final GuardedClasses classes = new GuardedClasses();
  private final Check check = new Check();
  private ObjectProvider<SignedIn> signedIn;

  @Override
  public void setBeanFactory(BeanFactory beans) {
    signedIn = beans.getBeanProvider(SignedIn.class);
  }

  GuardedClasses classes() {
    return classes;
  }

  @Override
  public Pointcut getPointcut() {
    return new ComposablePointcut((ClassFilter) type -> classes.of(type).isPresent());
  }

  @Override
  public Advice getAdvice() {
    return check;
  }

  /** First, so that no cache answers, and no transaction begins, for a call that is denied. */
  @Override
  public int getOrder() {
    return HIGHEST_PRECEDENCE;
  }

  /**
   * Makes the check the first advice of a proxy, and of each proxy behind it that has it. Some
   * advice, such as that of {@code @Async}, puts itself first whatever the order, and the check
   * would then run on another thread.
   *
   * @return false if the outermost object does not have the check, and cannot take it
   */
  boolean putFirst(Object bean) {
    for (Object layer = bean;
        layer instanceof Advised proxy;
        layer = AopProxyUtils.getSingletonTarget(proxy)) {
      int index = indexOfCheck(proxy);
      if (!proxy.isFrozen() && (index > 0 || (index < 0 && layer == bean))) {
        // Added before the other is removed, so that no call in between goes unchecked.
        proxy.addAdvice(0, check);
        if (index > 0) {
          proxy.removeAdvisor(index + 1);
        }
      }
    }
    return isOn(bean);
  }

  /** Tells whether a proxy has the check. */
  static boolean isOn(Object bean) {
    return bean instanceof Advised proxy && indexOfCheck(proxy) >= 0;
  }

  private static int indexOfCheck(Advised proxy) {
    Advisor[] advisors = proxy.getAdvisors();
    for (int i = 0; i < advisors.length; i++) {
      if (advisors[i].getAdvice() instanceof Check) {
        return i;
      }
    }
    return -1;
  }

  private final class Check implements MethodInterceptor {
    @Override
    @SuppressWarnings("try")
    public @Nullable Object invoke(MethodInvocation call) throws Throwable {
      Object proxy = ((ProxyMethodInvocation) call).getProxy();
      List<GuardedType> types = new ArrayList<>(classes.ofBean(proxy));
      Object target = call.getThis();
      // An opaque proxy does not show its target, and a pooled target may be of a subclass.
      if (target != null) {
        classes.ofBean(target).stream().filter(type -> !types.contains(type)).forEach(types::add);
      }
      List<MethodGuard> guards = new ArrayList<>();
      types.forEach(type -> type.guard(call.getMethod()).ifPresent(guards::add));
      if (guards.isEmpty()) {
        return call.proceed();
      }
      Session session = SignedIn.current(signedIn).orElse(null);
      try (NamePins.Scope names = NamePins.enterCall(session)) {
        guards.forEach(guard -> guard.check(session, call.getArguments()));
        return call.proceed();
      }
    }
  }
}
