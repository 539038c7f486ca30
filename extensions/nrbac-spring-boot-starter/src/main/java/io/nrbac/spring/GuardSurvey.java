package io.nrbac.spring;

import io.nrbac.internal.guard.GuardedType;
import io.nrbac.internal.guard.MethodGuard;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.scope.ScopedObject;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Finds the guarded beans of one context, also those that have not been made yet. */
record GuardSurvey(ConfigurableListableBeanFactory beans, GuardAdvisor advisor) {
  /** The bean through which Spring's tests put an object of their own in a bean's place. */
  private static final String TEST_OVERRIDES =
      "org.springframework.test.context.bean.override.internalBeanOverrideRegistry";

  /**
   * A bean with guards.
   *
   * @param bean null if it has not been made
   */
  private record Found(String name, @Nullable Object bean, List<GuardedType> types) {}

  /**
   * Throws if a bean's guards cannot be enforced, or are not.
   *
   * @param known the beans that were given the check, and that others may have wrapped since
   */
  void requireAllGuarded(Set<String> known) {
    List<String> escaped = new ArrayList<>();
    for (Found found : find()) {
      Object bean = found.bean();
      if (bean == null || bean instanceof ScopedObject) {
        continue;
      }
      if (GuardAdvisor.isOn(bean)) {
        advisor.putFirst(bean);
      } else if (!known.contains(found.name()) && !isTestDouble(found.name(), bean)) {
        escaped.add(found.name() + " (" + AopProxyUtils.ultimateTargetClass(bean).getName() + ")");
      }
    }
    if (!escaped.isEmpty()) {
      throw new IllegalStateException(
          "@RequiresAccess would not be enforced on these beans: "
              + String.join(", ", escaped)
              + ". Spring gave them no proxy. If a post-processor needs one, inject it there with"
              + " @Lazy or an ObjectProvider. If one was added with registerSingleton, declare it"
              + " with @Bean. If they are in a parent or child context of your own, move them to"
              + " the application's context, or import NrbacAutoConfiguration there too.");
    }
  }

  /** Returns each guarded method with what it needs. */
  SortedSet<String> methods() {
    return find().stream()
        .flatMap(found -> found.types().stream())
        .flatMap(type -> type.guards().stream())
        .map(MethodGuard::toString)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private List<Found> find() {
    return Stream.concat(
            Stream.of(beans.getSingletonNames()), Stream.of(beans.getBeanDefinitionNames()))
        .distinct()
        .map(this::read)
        .filter(found -> !found.types().isEmpty())
        .toList();
  }

  private Found read(String name) {
    try {
      Object bean = beans.getSingleton(name);
      if (bean instanceof FactoryBean<?> factory) {
        Class<?> product = factory.getObjectType();
        boolean guarded = product != null && advisor.classes().mayGuard(product);
        bean = guarded && factory.isSingleton() ? beans.getBean(name) : null;
      }
      return new Found(name, bean, bean != null ? advisor.classes().ofBean(bean) : declared(name));
    } catch (LinkageError | TypeNotPresentException optionalLibraryIsAbsent) {
      // Spring cannot make a bean of such a class either.
      return new Found(name, null, List.of());
    }
  }

  /** The guards of a bean that is lazy, a prototype or in a scope, as far as its class is known. */
  private List<GuardedType> declared(String name) {
    if (!beans.containsBeanDefinition(name) || beans.getBeanDefinition(name).isAbstract()) {
      return List.of();
    }
    Class<?> type = beans.getType(name, false);
    return type == null
            || Modifier.isAbstract(type.getModifiers())
            || type.getTypeParameters().length > 0
        ? List.of()
        : advisor.classes().of(type).stream().toList();
  }

  /** A test's mock has no body to guard. */
  private boolean isTestDouble(String name, Object bean) {
    if (beans.containsBean(TEST_OVERRIDES) && beans.containsBeanDefinition(name)) {
      return true;
    }
    try {
      Class<?> mocks =
          ClassUtils.forName("org.mockito.internal.util.MockUtil", beans.getBeanClassLoader());
      Method isMock = mocks.getMethod("isMock", Object.class);
      return Objects.equals(true, ReflectionUtils.invokeMethod(isMock, null, bean));
    } catch (ReflectiveOperationException noMockito) {
      return false;
    }
  }
}
