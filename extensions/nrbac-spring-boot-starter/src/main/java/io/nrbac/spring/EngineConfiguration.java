package io.nrbac.spring;

import io.nrbac.Nrbac;
import io.nrbac.NrbacBuilder;
import io.nrbac.NrbacListener;
import io.nrbac.jdbc.JdbcStore;
import javax.sql.DataSource;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Opens the engine from the properties, unless the application has its own. */
@Configuration(proxyBeanMethods = false)
final class EngineConfiguration {
  @Bean
  @ConditionalOnMissingBean
  Nrbac nrbac(
      NrbacProperties properties,
      ObjectProvider<DataSource> dataSources,
      ObjectProvider<NrbacListener> listeners) {
    NrbacBuilder builder =
        Nrbac.builder()
            .pollInterval(properties.pollInterval())
            .maxStaleness(properties.maxStaleness())
            .cacheBytes(properties.cacheSize().toBytes());
    if (properties.store() != null) {
      builder.store(properties.store());
    } else {
      JdbcStore store =
          JdbcStore.on(
              dataSources.getIfUnique(
                  () -> {
                    throw new IllegalStateException(
                        "N-RBAC has no store. Set nrbac.store, or give the application one"
                            + " primary DataSource.");
                  }));
      builder.store((properties.pollOnly() ? store.pollOnly() : store).open());
    }
    if (properties.seed() != null) {
      builder.seed(properties.seed());
    }
    Nrbac nrbac = builder.open();
    listeners.orderedStream().forEach(nrbac::addListener);
    return nrbac;
  }
}
