package io.nrbac.spring;

import io.nrbac.servlet.internal.Links;
import jakarta.servlet.ServletContext;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.security.core.Authentication;
import org.springframework.security.web.access.WebInvocationPrivilegeEvaluator;

/**
 * Makes {@code sec:authorize-url} show a link only if Spring Security's rules and the routes both
 * let it through.
 */
record RoutedPrivileges(BeanFactory beans) implements BeanPostProcessor {
  @Override
  public Object postProcessAfterInitialization(Object bean, String name) {
    // Spring Security declares its own by the interface. Another may be injected by its class.
    return name.equals("privilegeEvaluator") && bean instanceof WebInvocationPrivilegeEvaluator own
        ? new Both(own, beans)
        : bean;
  }

  private record Both(WebInvocationPrivilegeEvaluator own, BeanFactory beans)
      implements WebInvocationPrivilegeEvaluator {
    @Override
    public boolean isAllowed(String uri, @Nullable Authentication authentication) {
      return own.isAllowed(uri, authentication) && isRouted(null, uri, authentication);
    }

    @Override
    public boolean isAllowed(
        String contextPath,
        String uri,
        @Nullable String method,
        @Nullable Authentication authentication) {
      return own.isAllowed(contextPath, uri, method, authentication)
          && isRouted(method, uri, authentication);
    }

    private boolean isRouted(
        @Nullable String method, String uri, @Nullable Authentication authentication) {
      return beans.getBean(ServletContext.class).getAttribute(Links.ATTRIBUTE)
              instanceof Links links
          && links.canOpen(
              Objects.requireNonNullElse(method, "GET"),
              uri,
              beans.getBean(SecuritySessions.class).of(authentication).orElse(null));
    }
  }
}
