package io.nrbac.spring;

import io.nrbac.Nrbac;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.util.StringUtils;

/**
 * Makes every engine bean, the application's own too, wait for the application's migrations. Flyway
 * refuses a schema in which it finds our tables first.
 *
 * <p>A plain dependency on the migrations would be a cycle if one of them injects the engine. So
 * the engine depends on a factory bean that is no singleton: Spring asks it each time, before it
 * begins to make the engine, and lets it be asked again while it is at work.
 */
final class AfterMigrations implements BeanDefinitionRegistryPostProcessor {
  private static final String GATE = "nrbacAfterMigrations";

  @Override
  public void postProcessBeanDefinitionRegistry(BeanDefinitionRegistry registry) {
    registry.registerBeanDefinition(GATE, new RootBeanDefinition(Gate.class));
  }

  @Override
  public void postProcessBeanFactory(ConfigurableListableBeanFactory beans) {
    for (String name : beans.getBeanNamesForType(Nrbac.class, true, false)) {
      if (beans.containsBeanDefinition(name)) {
        BeanDefinition engine = beans.getBeanDefinition(name);
        engine.setDependsOn(StringUtils.addStringToArray(engine.getDependsOn(), GATE));
      }
    }
  }

  record Passed() {}

  static final class Gate implements FactoryBean<Passed> {
    private final Migrations migrations;

    Gate(Migrations migrations) {
      this.migrations = migrations;
    }

    @Override
    public Passed getObject() {
      migrations.run();
      return new Passed();
    }

    @Override
    public Class<?> getObjectType() {
      return Passed.class;
    }

    @Override
    public boolean isSingleton() {
      return false;
    }
  }
}
