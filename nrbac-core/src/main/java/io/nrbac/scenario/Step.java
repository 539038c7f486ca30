package io.nrbac.scenario;

import io.nrbac.Nrbac;
import io.nrbac.Permission;
import io.nrbac.Session;
import io.nrbac.change.Change;
import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One line of a scenario. */
sealed interface Step {
  /** Returns what happened instead of the stated result, if anything. */
  Optional<String> run(Nrbac nrbac, StepClock clock);

  /** {@code at TIME}. */
  record At(Instant time) implements Step {
    @Override
    public Optional<String> run(Nrbac nrbac, StepClock clock) {
      clock.set(time);
      return Optional.empty();
    }
  }

  /** {@code allow} or {@code deny}. Null roles are the default ones. */
  record Check(
      boolean expected,
      String user,
      Permission permission,
      @Nullable List<String> roles,
      List<String> groups)
      implements Step {
    @Override
    public Optional<String> run(Nrbac nrbac, StepClock clock) {
      Session session = nrbac.session(user, groups);
      try {
        if (roles != null) {
          session.activateOnly(roles);
        }
      } catch (RefusedException e) {
        return expected ? Optional.of("deny: " + e.getMessage()) : Optional.empty();
      }
      return session.isPermitted(permission) == expected
          ? Optional.empty()
          : Optional.of(session.explain(permission).toString());
    }
  }

  /** {@code as}. It must be refused with one of the codes, or succeed if there are none. */
  record Act(String user, Change change, Set<Refusal> expected) implements Step {
    @Override
    public Optional<String> run(Nrbac nrbac, StepClock clock) {
      try {
        nrbac.session(user).administration().apply(change);
        return expected.isEmpty() ? Optional.empty() : Optional.of("the change was made");
      } catch (RefusedException e) {
        return expected.contains(e.code())
            ? Optional.empty()
            : Optional.of(e.code() + ": " + e.getMessage());
      }
    }
  }
}
