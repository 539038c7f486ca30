package io.nrbac.spring;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.event.ContextRefreshedEvent;

/**
 * The application's context with its parents and children. It stops the start of one that has
 * guarded beans and nothing to enforce them. Thread-safe.
 */
final class Contexts
    implements SmartInitializingSingleton, ApplicationListener<ContextRefreshedEvent> {
  private final ConfigurableApplicationContext own;
  private final GuardAdvisor advisor;
  private final List<ConfigurableApplicationContext> others = new CopyOnWriteArrayList<>();

  Contexts(ConfigurableApplicationContext own, GuardAdvisor advisor) {
    this.own = own;
    this.advisor = advisor;
  }

  @Override
  public void afterSingletonsInstantiated() {
    for (ApplicationContext parent = own.getParent(); parent != null; parent = parent.getParent()) {
      add(parent);
    }
  }

  /** A child's events reach its parent too. */
  @Override
  public void onApplicationEvent(ContextRefreshedEvent event) {
    add(event.getApplicationContext());
  }

  @Override
  public boolean supportsAsyncExecution() {
    return false;
  }

  private void add(ApplicationContext context) {
    if (context instanceof ConfigurableApplicationContext other
        && other.isActive()
        && !other.equals(own)
        && !others.contains(other)) {
      if (!other.containsLocalBean(GuardInstaller.ADVISOR)) {
        new GuardSurvey(other.getBeanFactory(), advisor).requireAllGuarded(Set.of());
      }
      others.removeIf(closed -> !closed.isActive());
      others.add(other);
    }
  }

  /** Returns the Actuator's context, if it has a port of its own. */
  Optional<ConfigurableApplicationContext> management() {
    return others().stream()
        .filter(other -> other.containsLocalBean(ManagementConfiguration.FILTER))
        .findFirst();
  }

  private List<ConfigurableApplicationContext> others() {
    return others.stream().filter(ConfigurableApplicationContext::isActive).toList();
  }

  /** Returns each guarded method with what it needs. */
  SortedSet<String> guardedMethods() {
    SortedSet<String> methods = new GuardSurvey(own.getBeanFactory(), advisor).methods();
    others()
        .forEach(
            other -> methods.addAll(new GuardSurvey(other.getBeanFactory(), advisor).methods()));
    return methods;
  }
}
