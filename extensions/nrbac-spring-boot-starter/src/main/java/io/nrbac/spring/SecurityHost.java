package io.nrbac.spring;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.nrbac.SessionState;
import io.nrbac.servlet.Identity;
import io.nrbac.servlet.internal.Host;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Collection;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;

/** An identity, the default one or the application's, in an application with Spring Security. */
final class SecurityHost implements Identity, Host {
  private static final String FIRST = SecurityHost.class.getName() + ".FIRST";

  /** The principal is there for an identity that does not come from Spring Security. */
  private record Login(@Nullable Authentication authentication, @Nullable Object principal) {}

  /** The first authentication's name in a request, and the user that the identity made of it. */
  private record First(@Nullable String name, String user) {}

  private final Identity identity;
  private final Authentications authentications;
  private final SecurityAnswers answers;

  /**
   * Spring Security hands the very same authentication to {@code @Async} work, which has no HTTP
   * session to read the chosen roles from. An entry ends with its authentication.
   */
  private final Cache<Authentication, SessionState> chosen =
      Caffeine.newBuilder().weakKeys().executor(Runnable::run).build();

  SecurityHost(Identity identity, Authentications authentications, SecurityAnswers answers) {
    this.identity = identity;
    this.authentications = authentications;
    this.answers = answers;
  }

  /**
   * An application's identity may read the request alone. If Spring Security has since changed to
   * another user and the identity has not, it is unclear who is calling, and so nobody is.
   */
  @Override
  public @Nullable String user(HttpServletRequest request) {
    if (authentications.strategy() != null) {
      request.setAttribute(Carried.AUTHENTICATIONS, authentications);
    }
    String user = identity.user(request);
    Authentication now = authentications.signedIn().orElse(null);
    if (user == null || now == null || identity instanceof SecurityIdentity) {
      return user;
    }
    if (request.getAttribute(FIRST) instanceof First first) {
      return first.user().equals(user) && !Objects.equals(first.name(), now.getName())
          ? null
          : user;
    }
    request.setAttribute(FIRST, new First(now.getName(), user));
    return user;
  }

  @Override
  public Collection<String> groups(HttpServletRequest request) {
    return identity.groups(request);
  }

  @Override
  public boolean askToSignIn(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    if (identity.askToSignIn(request, response)) {
      return true;
    }
    answers.askToSignIn(request, !(identity instanceof SecurityIdentity));
    return false;
  }

  @Override
  public boolean refuse(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    return answers.refuse(request, response);
  }

  @Override
  public boolean isSignedIn() {
    return authentications.signedIn().isPresent();
  }

  @Override
  public Object login(HttpServletRequest request) {
    return new Login(
        authentications.signedIn().orElse(null),
        identity instanceof SecurityIdentity ? null : Host.super.login(request));
  }

  @Override
  public void remember(@Nullable Object login, Supplier<SessionState> state) {
    Authentication authentication = authentication(login);
    if (authentication != null) {
      chosen.put(authentication, state.get());
    }
  }

  @Override
  public @Nullable SessionState remembered(@Nullable Object login) {
    Authentication authentication = authentication(login);
    return authentication == null ? null : chosen.getIfPresent(authentication);
  }

  private static @Nullable Authentication authentication(@Nullable Object login) {
    return login instanceof Login both
        ? both.authentication()
        : login instanceof Authentication alone ? alone : null;
  }
}
