package io.nrbac;

import io.nrbac.change.Change;
import io.nrbac.internal.name.NamespacePath;
import io.nrbac.text.Escapes;

/**
 * The everyday changes inside one namespace. Roles and resources are given by their bare names,
 * which are taken as they are. Each method makes one change and behaves as {@link
 * Administration#apply}, which has all the others. Thread-safe.
 */
public final class NamespaceAdministration {
  private final Administration administration;
  private final String namespace;

  NamespaceAdministration(Administration administration, String namespace) {
    this.administration = administration;
    // A stray backslash at the end would swallow the dot that is put after it.
    Escapes.unescape(namespace);
    this.namespace = namespace;
  }

  /** Creates a regular role. */
  public long createRole(String role) {
    return administration.apply(new Change.CreateRole(role(role)));
  }

  /** Declares a resource. */
  public long createResource(String resource) {
    return administration.apply(
        new Change.CreateResource(NamespacePath.parse(namespace) + ":" + Escapes.escape(resource)));
  }

  /** Assigns a role to a user, with no dates. */
  public long assign(String user, String role) {
    return administration.apply(new Change.Assign(user, role(role)));
  }

  /** Takes a role from a user. */
  public long unassign(String user, String role) {
    return administration.apply(new Change.Unassign(user, role(role)));
  }

  /** Grants {@code Resource:Operation[:instance]}, in text form, to a role. */
  public long grant(String role, String grant) {
    return administration.apply(new Change.Grant(role(role), grant));
  }

  /** Takes a grant from a role. */
  public long revoke(String role, String grant) {
    return administration.apply(new Change.Revoke(role(role), grant));
  }

  /** Lets a senior role inherit a junior one. */
  public long inherit(String senior, String junior) {
    return administration.apply(new Change.Inherit(role(senior), role(junior)));
  }

  /** Removes an edge of the hierarchy. */
  public long disinherit(String senior, String junior) {
    return administration.apply(new Change.Disinherit(role(senior), role(junior)));
  }

  private String role(String name) {
    return namespace + "." + Escapes.escape(name);
  }
}
