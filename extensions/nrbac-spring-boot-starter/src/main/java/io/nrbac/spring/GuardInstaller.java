package io.nrbac.spring;

import org.springframework.aop.config.AopConfigUtils;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.BeanDefinitionBuilder;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;

/**
 * Adds the beans that enforce the annotation to a context. Each context needs its own, as a
 * parent's post-processors do not see a child's beans. A configuration imports this, and a {@code
 * DispatcherServlet} runs it as an initializer.
 */
final class GuardInstaller
    implements BeanDefinitionRegistryPostProcessor,
        ApplicationContextInitializer<ConfigurableApplicationContext> {
  static final String ADVISOR = "nrbacGuardAdvisor";

  /**
   * Runs once every configuration has been read. Libraries such as Shiro add a proxy creator only
   * if there is none yet, and their own annotations would silently stop working behind ours.
   */
  @Override
  public void postProcessBeanDefinitionRegistry(BeanDefinitionRegistry beans) {
    if (beans.containsBeanDefinition(ADVISOR)) {
      return;
    }
    AopConfigUtils.registerAutoProxyCreatorIfNecessary(beans);
    beans.registerBeanDefinition(ADVISOR, infrastructure(GuardAdvisor.class).getBeanDefinition());
    beans.registerBeanDefinition(
        "nrbacGuards",
        infrastructure(GuardingPostProcessor.class)
            .addConstructorArgReference(ADVISOR)
            .getBeanDefinition());
  }

  @Override
  public void initialize(ConfigurableApplicationContext context) {
    context.addBeanFactoryPostProcessor(this);
  }

  private static BeanDefinitionBuilder infrastructure(Class<?> type) {
    return BeanDefinitionBuilder.rootBeanDefinition(type)
        .setRole(BeanDefinition.ROLE_INFRASTRUCTURE)
        .setLazyInit(false);
  }
}
