package io.nrbac.spring;

import io.nrbac.Session;
import io.nrbac.internal.guard.PermissionTemplate;
import io.nrbac.text.InputException;
import java.util.Optional;
import java.util.function.Supplier;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.authorization.AuthorizationResult;
import org.springframework.security.core.Authentication;
import org.springframework.security.web.access.intercept.RequestAuthorizationContext;

/**
 * Makes rules for Spring Security's own chain. Inject it; it is thread-safe.
 *
 * <pre>{@code
 * requests.requestMatchers("/desk/{column}/**").access(nrbac.permits("{+column}:Article:Read"))
 * }</pre>
 */
public final class NrbacAuthorization {
  private final SecuritySessions sessions;

  NrbacAuthorization(SecuritySessions sessions) {
    this.sessions = sessions;
  }

  /**
   * Returns a manager that allows those who have a permission. Its placeholders are the matcher's
   * variables, and one that the matcher lacks denies. It never abstains.
   *
   * @throws InputException if the template is malformed
   */
  public AuthorizationManager<RequestAuthorizationContext> permits(String template) {
    return new Manager(PermissionTemplate.parse(template), sessions);
  }

  /** Spring Security 6 requires the one method, and 7 the other. */
  private record Manager(PermissionTemplate template, SecuritySessions sessions)
      implements AuthorizationManager<RequestAuthorizationContext> {
    @Override
    @SuppressWarnings("deprecation")
    public AuthorizationDecision check(
        Supplier<Authentication> authentication, RequestAuthorizationContext context) {
      Optional<Session> session = sessions.of(authentication.get(), context.getRequest());
      return new AuthorizationDecision(
          session.isPresent()
              && template
                  .expand(context.getVariables()::get)
                  .filter(session.get()::isPermitted)
                  .isPresent());
    }

    @Override
    public AuthorizationResult authorize(
        Supplier<Authentication> authentication, RequestAuthorizationContext context) {
      return check(authentication, context);
    }
  }
}
