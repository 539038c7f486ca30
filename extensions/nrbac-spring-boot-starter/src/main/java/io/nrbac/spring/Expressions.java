package io.nrbac.spring;

import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.security.access.PermissionEvaluator;
import org.springframework.security.access.expression.AbstractSecurityExpressionHandler;
import org.springframework.security.access.expression.DenyAllPermissionEvaluator;
import org.springframework.security.access.expression.SecurityExpressionHandler;

/**
 * Gives our evaluator to each of Spring Security's expression handlers that has none. A handler
 * bean of ours would replace the default one, and lose what Spring Security had set on that, such
 * as the role hierarchy.
 */
record Expressions(ListableBeanFactory beans) implements SmartInitializingSingleton {
  /** The bean of {@code EnableMethodSecurity}, which holds the default handler. */
  private static final String METHOD_SECURITY = "_prePostMethodSecurityConfiguration";

  @Override
  public void afterSingletonsInstantiated() {
    if (!(beans.getBeanProvider(PermissionEvaluator.class).getIfUnique()
        instanceof NrbacPermissionEvaluator ours)) {
      return;
    }
    for (String name : beans.getBeanNamesForType(SecurityExpressionHandler.class, false, false)) {
      complete(beans.getBean(name), ours);
    }
    if (beans.containsBean(METHOD_SECURITY)) {
      Fields.find(beans.getBean(METHOD_SECURITY), SecurityExpressionHandler.class)
          .ifPresent(handler -> complete(handler, ours));
    }
  }

  private static void complete(Object handler, PermissionEvaluator ours) {
    if (handler instanceof AbstractSecurityExpressionHandler<?> settable
        && Fields.find(handler, DenyAllPermissionEvaluator.class).isPresent()) {
      settable.setPermissionEvaluator(ours);
    }
  }
}
