package io.nrbac;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.internal.decision.Activation;
import io.nrbac.internal.decision.Caller;
import io.nrbac.internal.decision.CurrentPins;
import io.nrbac.internal.decision.Holdings;
import io.nrbac.internal.decision.Pins;
import io.nrbac.internal.decision.Target;
import io.nrbac.internal.decision.Trail;
import io.nrbac.internal.name.RoleName;
import io.nrbac.internal.review.Explainer;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.review.Explanation;
import io.nrbac.text.InputException;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A session on an engine. */
final class EngineSession implements Session, Pins.Holder {
  private final Nrbac nrbac;
  private final String user;
  private final Activation activation;

  /** The pins of the request that this is the session of. Set before the session is handed out. */
  private @Nullable Supplier<@Nullable Pins> requestPins;

  EngineSession(Nrbac nrbac, String user, Activation activation) {
    this.nrbac = nrbac;
    this.user = user;
    this.activation = activation;
  }

  @Override
  public String user() {
    return user;
  }

  @Override
  public void keepTo(Supplier<@Nullable Pins> pins) {
    requestPins = pins;
  }

  @Override
  public @Nullable Pins kept() {
    return requestPins == null ? null : requestPins.get();
  }

  @Override
  public boolean isPermitted(Permission permission) {
    return nrbac.told(user, permission, decide(permission));
  }

  @Override
  public void check(Permission permission) {
    if (!decide(permission)) {
      throw denial(List.of(permission));
    }
  }

  @Override
  public void checkAny(Collection<Permission> permissions) {
    if (permissions.stream().noneMatch(this::decide)) {
      throw denial(permissions);
    }
  }

  @Override
  public Explanation explain(Permission permission) {
    Snapshot snapshot = nrbac.trusted();
    if (!permission.keepsTo(pins(), snapshot)) {
      return new Explanation(
          Explanation.Cause.UNKNOWN_NAMESPACE,
          moved(permission),
          List.of(),
          snapshot.head().revision());
    }
    return nrbac.isAvailable()
        ? Explainer.explain(snapshot, activation.caller(), permission.access(), nrbac.now())
        : new Explanation(
            Explanation.Cause.UNAVAILABLE, nrbac.doubt(), List.of(), nrbac.revision());
  }

  @Override
  public boolean hasRole(String role) {
    RoleName name;
    try {
      name = RoleName.parse(role);
    } catch (InputException malformed) {
      return false;
    }
    Snapshot snapshot = nrbac.trusted();
    Space space = snapshot.find(name.namespace());
    Pins pins = pins();
    if (pins != null && !pins.admit(Trail.to(snapshot, space))) {
      return false;
    }
    Integer id = space == null ? null : space.roleId(name.role());
    return space != null
        && id != null
        && snapshot.isOpen(space)
        && activation.rights(snapshot, Target.resolve(snapshot, space, null, null)).include(id);
  }

  @Override
  public List<String> activeRoles() {
    return roles(Holdings::active);
  }

  @Override
  public List<String> availableRoles() {
    return roles((holdings, chosen) -> holdings.authorized());
  }

  @Override
  public void activate(String role) {
    activation.activate(RoleName.parse(role));
  }

  @Override
  public void drop(String role) {
    activation.drop(RoleName.parse(role));
  }

  @Override
  public void activateOnly(Collection<String> roles) {
    activation.activateOnly(roles.stream().map(RoleName::parse).toList());
  }

  @Override
  public void activateDefault() {
    activation.activateDefault();
  }

  @Override
  public SessionState state() {
    return new SessionState(user, activation.saved());
  }

  @Override
  public NamespaceAdministration administer(String namespace) {
    return new NamespaceAdministration(administration(), namespace);
  }

  @Override
  public Administration administration() {
    return new Administration(nrbac.keepingTo(this::kept), activation);
  }

  @Override
  public Review review() {
    return new Review(nrbac.keepingTo(this::kept), activation, user);
  }

  private boolean decide(Permission permission) {
    Snapshot snapshot = nrbac.trusted();
    Target target = permission.target(snapshot);
    return permission.keepsTo(pins(), snapshot)
        && target.kind() != Target.Kind.NOBODY
        && permission.isIn(activation.rights(snapshot, target), target);
  }

  private @Nullable Pins pins() {
    Pins onThread = CurrentPins.onThread();
    return onThread == null ? kept() : onThread;
  }

  private static String moved(Permission permission) {
    return quote(permission.namespace())
        + " stood for another namespace earlier in this request. Make the request again.";
  }

  private DeniedException denial(Collection<Permission> permissions) {
    permissions.forEach(permission -> nrbac.tellDenial(user, permission, true));
    if (!nrbac.isAvailable()) {
      return new DeniedException(DeniedException.Reason.UNAVAILABLE, nrbac.doubt());
    }
    String wanted =
        permissions.stream()
            .map(permission -> quote(permission.toString()))
            .collect(Collectors.joining(" or "));
    String cause =
        permissions.stream()
            .filter(permission -> !permission.keepsTo(pins(), nrbac.trusted()))
            .findFirst()
            .map(permission -> " " + moved(permission))
            .orElse("");
    return new DeniedException(
        DeniedException.Reason.FORBIDDEN,
        quote(user) + " is not permitted " + wanted + "." + cause);
  }

  private interface RolePicker {
    Set<Integer> pick(Holdings holdings, @Nullable Set<Integer> chosen);
  }

  private List<String> roles(RolePicker picker) {
    Snapshot snapshot = nrbac.trusted();
    Caller caller = activation.caller();
    Instant now = nrbac.now();
    return caller.spaces(snapshot).stream()
        .filter(space -> caller.isEnabled(snapshot) && snapshot.isOpen(space))
        .flatMap(
            space ->
                picker
                    .pick(Holdings.of(snapshot, space, caller, now), caller.choice().in(space.id()))
                    .stream()
                    .map(role -> snapshot.rolePath(space, role)))
        .sorted()
        .toList();
  }
}
