package io.nrbac.spring;

import io.nrbac.Nrbac;
import io.nrbac.NrbacListener;
import io.nrbac.model.Limit;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;

/**
 * Finishes the engine's start once the other beans are there, so that a listener may inject the
 * engine. Boot never makes such a bean lazy, so a wrong store always stops the start.
 */
final class EngineStart implements SmartInitializingSingleton {
  private static final System.Logger LOG = System.getLogger("io.nrbac");

  private static final List<String> ENGINE_PROPERTIES =
      Stream.of(
              "store",
              "seed",
              "migrate",
              "poll-interval",
              "poll-only",
              "max-staleness",
              "cache-size")
          .map(name -> "nrbac." + name)
          .toList();

  private final ListableBeanFactory beans;
  private final Environment environment;
  private final EarlyListeners early;
  private volatile @Nullable Nrbac fromProperties;

  EngineStart(ListableBeanFactory beans, Environment environment) {
    this.beans = beans;
    this.environment = environment;
    this.early = new EarlyListeners(beans);
  }

  /** Takes note of the engine that was made from the properties. */
  Nrbac made(Nrbac nrbac) {
    fromProperties = nrbac;
    early.listenTo(nrbac);
    return nrbac;
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public void afterSingletonsInstantiated() {
    Nrbac nrbac = beans.getBean(Nrbac.class);
    // A use of the engine, so that a seed which had to wait is imported now.
    nrbac.revision();
    List<NrbacListener> listeners =
        beans.getBeanProvider(NrbacListener.class).orderedStream().toList();
    early.stop();
    listeners.forEach(nrbac::addListener);
    if (nrbac != fromProperties) {
      warnOfUnusedProperties();
    }
  }

  /** Not an error, because the application's own bean may read these properties itself. */
  private void warnOfUnusedProperties() {
    Binder binder = Binder.get(environment);
    List<String> unused =
        Stream.concat(
                ENGINE_PROPERTIES.stream(),
                Stream.of(Limit.values()).map(limit -> "nrbac.limits." + limit.word()))
            .filter(name -> !binder.bind(name, String.class).orElse("").isBlank())
            .toList();
    if (!unused.isEmpty()) {
      LOG.log(
          System.Logger.Level.WARNING,
          "The application has its own Nrbac bean, so N-RBAC does not apply "
              + String.join(", ", unused)
              + ". Give these settings to Nrbac.builder() in that bean, or remove the bean.");
    }
  }
}
