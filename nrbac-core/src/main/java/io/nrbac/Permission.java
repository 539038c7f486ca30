package io.nrbac;

import io.nrbac.internal.decision.Pins;
import io.nrbac.internal.decision.Rights;
import io.nrbac.internal.decision.Target;
import io.nrbac.internal.decision.Trail;
import io.nrbac.internal.name.Access;
import io.nrbac.internal.name.Ids;
import io.nrbac.internal.name.Name;
import io.nrbac.internal.name.NamespacePath;
import io.nrbac.internal.review.Outline;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.review.NamespaceInfo;
import io.nrbac.text.InputException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a check asks for: {@code Namespace:Resource:Operation}, and optionally one instance, as in
 * {@code Society:Article:Modify:42}.
 *
 * <p>A permission is a question, so it has no wildcards and no lists; those belong in grants. Names
 * compare without case, the instance exactly. Without an instance it asks about all instances.
 *
 * <p>Permissions are immutable values, safe to share between threads and engines. One remembers
 * what its names stood for, so keep those that you check often in constants.
 */
public final class Permission {
  private final Access access;
  private final String instance;

  // A racy cache of an immutable value, which is used only if its stamp is the snapshot's.
  private Target target = Target.UNRESOLVED;

  private @Nullable Described described;

  /** The permission that this was narrowed from, which looks the names up for all its instances. */
  private final @Nullable Permission whole;

  private record Described(long namesStamp, Optional<NamespaceInfo> namespace, Trail trail) {}

  private Permission(Access access) {
    this(access, null);
  }

  private Permission(Access access, @Nullable Permission whole) {
    this.access = access;
    this.instance = access.instance();
    this.whole = whole;
  }

  /**
   * Reads the text form. In names, {@code \} escapes {@code . : , * \}; the instance is the rest of
   * the string, verbatim.
   *
   * @throws InputException if it is malformed
   */
  public static Permission parse(String text) {
    return new Permission(Access.parse(text));
  }

  /**
   * Makes a permission from a namespace's dotted path and two names that are taken as they are.
   *
   * @throws InputException if a part is malformed
   */
  public static Permission of(String namespace, String resource, String operation) {
    return new Permission(
        new Access(
            NamespacePath.parse(namespace),
            Name.of("resource", resource),
            Name.of("operation", operation),
            ""));
  }

  /**
   * Returns this permission for one instance.
   *
   * @throws InputException if the id is empty, too long or not printable
   */
  public Permission on(String instanceId) {
    return new Permission(
        new Access(
            access.namespace(), access.resource(), access.operation(), Ids.instance(instanceId)),
        whole == null ? this : whole);
  }

  /** Returns the namespace's path as it was given, in text form. */
  public String namespace() {
    return access.namespace().toString();
  }

  /** Returns the resource's name. */
  public String resource() {
    return access.resource().text();
  }

  /** Returns the operation's name. */
  public String operation() {
    return access.operation().text();
  }

  /** Returns the instance, if the permission is about one. */
  public Optional<String> instance() {
    return instance.isEmpty() ? Optional.empty() : Optional.of(instance);
  }

  Access access() {
    return access;
  }

  Target target(Snapshot snapshot) {
    Target known = target;
    if (known.namesStamp() != snapshot.namesStamp()) {
      known = whole == null ? Target.resolve(snapshot, access) : whole.target(snapshot);
      target = known;
    }
    return known;
  }

  Optional<NamespaceInfo> namespaceIn(Snapshot snapshot) {
    return described(snapshot).namespace();
  }

  /** Pins the namespace's names, and tells whether they stand for what they did before. */
  boolean keepsTo(@Nullable Pins pins, Snapshot snapshot) {
    return pins == null || pins.admit(described(snapshot).trail());
  }

  private Described described(Snapshot snapshot) {
    if (whole != null) {
      return whole.described(snapshot);
    }
    Described known = described;
    if (known == null || known.namesStamp() != snapshot.namesStamp()) {
      Space found = snapshot.find(access.namespace());
      known =
          new Described(
              snapshot.namesStamp(),
              Optional.ofNullable(found).map(space -> Outline.describe(snapshot, space)),
              Trail.to(snapshot, found));
      described = known;
    }
    return known;
  }

  boolean isIn(Rights rights, Target resolved) {
    return rights.permit(resolved, instance);
  }

  /**
   * Compares the parts as they were given: a path with the root's name differs from one without.
   */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Permission permission && access.equals(permission.access);
  }

  @Override
  public int hashCode() {
    return access.hashCode();
  }

  /** Returns the text form, which is printable and on one line. */
  @Override
  public String toString() {
    return access.toString();
  }
}
