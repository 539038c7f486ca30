package io.nrbac.jakarta.app;

import jakarta.enterprise.inject.spi.CDI;
import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.glassfish.soteria.authorization.spi.CallerDetailsResolver;

/** Soteria's own resolver needs JACC, which Tomcat lacks. This one asks the container's request. */
public final class RequestCaller implements CallerDetailsResolver {
  @Override
  public Principal getCallerPrincipal() {
    return request().getUserPrincipal();
  }

  @Override
  public <T extends Principal> Set<T> getPrincipalsByType(Class<T> type) {
    return Stream.ofNullable(getCallerPrincipal())
        .filter(type::isInstance)
        .map(type::cast)
        .collect(Collectors.toSet());
  }

  @Override
  public boolean isCallerInRole(String role) {
    return request().isUserInRole(role);
  }

  @Override
  public Set<String> getAllDeclaredCallerRoles() {
    return Set.of();
  }

  private static HttpServletRequest request() {
    return CDI.current().select(HttpServletRequest.class).get();
  }
}
