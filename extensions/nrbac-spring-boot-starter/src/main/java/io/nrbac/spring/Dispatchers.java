package io.nrbac.spring;

import io.nrbac.internal.guard.Supertypes;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRegistration;
import org.springframework.boot.web.servlet.ServletContextInitializer;
import org.springframework.util.ClassUtils;
import org.springframework.web.context.ContextLoader;

/** Has each further {@code DispatcherServlet} guard the beans of its own context. */
final class Dispatchers implements ServletContextInitializer {
  private static final String MAIN = "dispatcherServlet";

  @Override
  public void onStartup(ServletContext context) {
    // If the application has set this itself, the check at the end of start-up reports such beans.
    context.setInitParameter(
        ContextLoader.GLOBAL_INITIALIZER_CLASSES_PARAM, GuardInstaller.class.getName());
    for (ServletRegistration servlet : context.getServletRegistrations().values()) {
      if (isDispatcher(servlet)
          && !servlet.getName().equals(MAIN)
          && servlet instanceof ServletRegistration.Dynamic changeable) {
        // Now and not at its first request, so that a guard that cannot be enforced stops the
        // start.
        changeable.setLoadOnStartup(1);
      }
    }
  }

  static boolean isDispatcher(ServletRegistration servlet) {
    String name = servlet.getClassName();
    return name != null
        && ClassUtils.isPresent(name, null)
        && Supertypes.include(
            ClassUtils.resolveClassName(name, null),
            "org.springframework.web.servlet.FrameworkServlet");
  }
}
