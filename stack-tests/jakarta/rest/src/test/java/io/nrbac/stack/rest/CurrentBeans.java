package io.nrbac.stack.rest;

import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.CDI;
import jakarta.servlet.ServletContext;
import org.jboss.weld.AbstractCDI;
import org.jboss.weld.environment.servlet.WeldServletLifecycle;

/**
 * Shows Jersey the beans of the application that is starting. Weld cannot tell which one is meant
 * where several share its classes, and Jersey would then make its resources without CDI.
 */
final class CurrentBeans extends AbstractCDI<Object> {
  private final ServletContext context;

  private CurrentBeans(ServletContext context) {
    this.context = context;
  }

  static void areThoseOf(ServletContext context) {
    CDI.setCDIProvider(() -> new CurrentBeans(context));
  }

  @Override
  public BeanManager getBeanManager() {
    return (BeanManager) context.getAttribute(WeldServletLifecycle.BEAN_MANAGER_ATTRIBUTE_NAME);
  }
}
