package io.nrbac.spring;

import io.nrbac.Nrbac;
import io.nrbac.NrbacBuilder;
import io.nrbac.jdbc.JdbcStore;
import io.nrbac.model.Limit;
import io.nrbac.model.Limits;
import java.util.Locale;
import java.util.Map;
import javax.sql.DataSource;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;

/** Opens the engine from the properties, unless the application has its own. */
@Configuration(proxyBeanMethods = false)
@Import({AfterMigrations.class, EngineStart.class, Migrations.class, Migrations.Done.class})
final class EngineConfiguration {
  /** Set by {@code @SpringBootTest}, which may import a slice's configurations too. */
  private static final String WHOLE_APPLICATION =
      "org.springframework.boot.test.context.SpringBootTestContextBootstrapper";

  @Bean
  @ConditionalOnMissingBean
  Nrbac nrbac(
      NrbacProperties properties,
      ObjectProvider<DataSource> dataSources,
      ListableBeanFactory beans,
      Environment environment,
      Migrations migrations,
      EngineStart start) {
    Limits limits = Limits.defaults();
    for (Map.Entry<Limit, Integer> set : properties.limits().entrySet()) {
      limits = limits.with(set.getKey(), set.getValue());
    }
    NrbacBuilder builder =
        Nrbac.builder()
            .limits(limits)
            .pollInterval(properties.pollInterval())
            .maxStaleness(properties.maxStaleness())
            .cacheBytes(properties.cacheSize().toBytes());
    String store = properties.store();
    String seed = properties.seed();
    boolean slice =
        SliceConfiguration.isIn(beans) && !environment.containsProperty(WHOLE_APPLICATION);
    if (store != null && (!slice || isYaml(store))) {
      builder.store(store);
    } else if (store == null && (!slice || (seed == null && dataSources.getIfUnique() != null))) {
      JdbcStore tables = JdbcStore.on(theOnly(dataSources));
      builder.store((properties.pollOnly() ? tables.pollOnly() : tables).open());
    } else if (seed == null) {
      throw new IllegalStateException(
          "This test slice has no policy, as a slice opens no database. Set nrbac.store or"
              + " nrbac.seed to a YAML file for the test, such as classpath:policy.yaml.");
    }
    if (seed != null) {
      builder.seed(seed);
    }
    if (properties.migrate()) {
      builder.migrate();
    }
    if (!migrations.haveRun()) {
      builder.seedOnFirstUse(migrations::run);
    }
    return start.made(builder.open());
  }

  private static DataSource theOnly(ObjectProvider<DataSource> dataSources) {
    return dataSources.getIfUnique(
        () -> {
          throw new IllegalStateException(
              "N-RBAC has no store. Set nrbac.store, or give the application one primary"
                  + " DataSource.");
        });
  }

  private static boolean isYaml(String store) {
    return store.toLowerCase(Locale.ROOT).matches("(?s)(?!jdbc:|ldaps?:).*\\.ya?ml");
  }
}
