package io.nrbac.spring;

import java.lang.reflect.Proxy;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.framework.autoproxy.AutoProxyUtils;
import org.springframework.aop.scope.ScopedObject;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryAware;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.SmartInstantiationAwareBeanPostProcessor;
import org.springframework.beans.factory.support.MergedBeanDefinitionPostProcessor;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.core.PriorityOrdered;

/**
 * Guards the beans that Spring's proxy creator passes over, and has all of them checked at the end
 * of start-up.
 *
 * <p>Spring registers it among the first post-processors, because it is {@link PriorityOrdered}, so
 * it sees beans that are made before the proxy creator is there. Spring then moves it behind the
 * others, as it does each {@link MergedBeanDefinitionPostProcessor}, so it sees their proxies.
 */
@SuppressWarnings("NullAway.Init") // Spring sets the bean factory.
final class GuardingPostProcessor
    implements MergedBeanDefinitionPostProcessor,
        SmartInstantiationAwareBeanPostProcessor,
        SmartInitializingSingleton,
        BeanFactoryAware,
        PriorityOrdered {
  private final GuardAdvisor advisor;
  private final Set<String> handedOutEarly = ConcurrentHashMap.newKeySet();
  private final Set<String> guarded = ConcurrentHashMap.newKeySet();
  private ConfigurableListableBeanFactory beans;

  GuardingPostProcessor(GuardAdvisor advisor) {
    this.advisor = advisor;
  }

  @Override
  public void setBeanFactory(BeanFactory factory) {
    beans = (ConfigurableListableBeanFactory) factory;
  }

  @Override
  public int getOrder() {
    return LOWEST_PRECEDENCE;
  }

  /** A guarded bean can be injected by its class, whatever kind of proxy is the default. */
  @Override
  public void postProcessMergedBeanDefinition(
      RootBeanDefinition definition, Class<?> type, String name) {
    if (advisor.classes().of(type).isPresent()
        && !Proxy.isProxyClass(type)
        && !type.isHidden()
        && beans.containsBeanDefinition(name)) {
      beans
          .getBeanDefinition(name)
          .setAttribute(AutoProxyUtils.PRESERVE_TARGET_CLASS_ATTRIBUTE, true);
    }
  }

  @Override
  public Object getEarlyBeanReference(Object bean, String name) {
    handedOutEarly.add(name);
    return bean;
  }

  @Override
  public Object postProcessAfterInitialization(Object bean, String name) {
    WrappedServlets.requireUnguarded(bean, name);
    // Others already hold a bean of a cycle. It has its proxy, or else the last check reports it.
    // A scoped proxy's target is a bean of its own.
    if (handedOutEarly.remove(name)
        || bean instanceof ScopedObject
        || advisor.classes().ofBean(bean).isEmpty()) {
      return bean;
    }
    guarded.add(name);
    if (advisor.putFirst(bean)) {
      return bean;
    }
    ProxyFactory proxy = new ProxyFactory(bean);
    proxy.setProxyTargetClass(true);
    proxy.addAdvice(advisor.getAdvice());
    return proxy.getProxy(beans.getBeanClassLoader());
  }

  @Override
  public void afterSingletonsInstantiated() {
    new GuardSurvey(beans, advisor).requireAllGuarded(guarded);
  }
}
