package io.nrbac.benchmarks.contender;

import static java.util.Objects.requireNonNull;

import io.nrbac.benchmarks.workload.Policy;
import io.nrbac.benchmarks.workload.Workload;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.authorization.AuthorityAuthorizationManager;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.authority.SimpleGrantedAuthority;

/** Spring Security, with each user's permissions flattened into authorities at login. */
final class Spring {
  private Spring() {}

  static IntPredicate of(Workload workload) {
    Policy policy = workload.policy();
    Map<Policy.Right, GrantedAuthority> shared = new HashMap<>();
    Function<Policy.Right, GrantedAuthority> authority =
        right -> shared.computeIfAbsent(right, any -> new SimpleGrantedAuthority(right.text()));
    List<Supplier<Authentication>> users =
        workload.byUser(
            user -> {
              Authentication login =
                  UsernamePasswordAuthenticationToken.authenticated(
                      policy.user(user),
                      "",
                      policy.rightsOf(user).stream().map(authority).toList());
              return () -> login;
            });
    List<AuthorityAuthorizationManager<Object>> managers =
        workload.byRight(
            right ->
                AuthorityAuthorizationManager.hasAuthority(
                    requireNonNull(authority.apply(right).getAuthority())));
    return i -> managers.get(i).authorize(users.get(i), "").isGranted();
  }
}
