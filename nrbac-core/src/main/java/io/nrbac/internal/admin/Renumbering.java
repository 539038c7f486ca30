package io.nrbac.internal.admin;

import io.nrbac.store.Delta;
import io.nrbac.store.Fact;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Moves the ids that a batch took past those that other commits have taken meanwhile.
 *
 * @param first the first id that the batch took
 * @param by at least as many ids as the others took
 */
public record Renumbering(int first, int by) {
  private static final Pattern NUMBER = Pattern.compile("\\d+");

  public int of(int id) {
    return id < first ? id : id + by;
  }

  public Delta of(Delta delta) {
    // What goes was there before the batch, and names nothing new.
    return new Delta(delta.removed(), of(delta.replaced()), of(delta.added()));
  }

  private List<Fact> of(List<Fact> facts) {
    return facts.stream().map(this::of).toList();
  }

  private Fact of(Fact fact) {
    return switch (fact.type()) {
      case NAMESPACE -> {
        Fact.Namespace f = (Fact.Namespace) fact;
        yield new Fact.Namespace(
            of(f.id()),
            of(f.parentId()),
            f.name(),
            f.publicId(),
            f.scope(),
            f.ownUsers(),
            f.delegation(),
            f.enabled());
      }
      case OPERATION -> {
        Fact.Operation f = (Fact.Operation) fact;
        yield new Fact.Operation(of(f.id()), f.name());
      }
      case USER -> {
        Fact.User f = (Fact.User) fact;
        yield new Fact.User(of(f.id()), of(f.homeId()), f.name(), f.enabled());
      }
      case RESOURCE -> {
        Fact.Resource f = (Fact.Resource) fact;
        yield new Fact.Resource(of(f.id()), of(f.namespaceId()), f.name(), f.enabled());
      }
      case ROLE -> {
        Fact.Role f = (Fact.Role) fact;
        yield new Fact.Role(
            of(f.id()),
            of(f.namespaceId()),
            f.name(),
            f.description(),
            f.maxMembers(),
            f.enabled());
      }
      case GRANT -> {
        Fact.Grant f = (Fact.Grant) fact;
        yield new Fact.Grant(
            of(f.roleId()),
            of(f.resourceId()),
            of(f.operationId()),
            f.instance(),
            of(f.namespaceId()));
      }
      case INHERITANCE -> {
        Fact.Inheritance f = (Fact.Inheritance) fact;
        yield new Fact.Inheritance(of(f.seniorId()), of(f.juniorId()), of(f.namespaceId()));
      }
      case REQUIREMENT -> {
        Fact.Requirement f = (Fact.Requirement) fact;
        yield new Fact.Requirement(of(f.roleId()), of(f.requiredId()), of(f.namespaceId()));
      }
      case SEPARATION -> {
        Fact.Separation f = (Fact.Separation) fact;
        List<Integer> roles = f.roleIds().stream().map(role -> of(role.intValue())).toList();
        yield new Fact.Separation(
            of(f.id()), of(f.namespaceId()), f.name(), f.when(), roles, f.atMost());
      }
      case ASSIGNMENT -> {
        Fact.Assignment f = (Fact.Assignment) fact;
        yield new Fact.Assignment(
            of(f.roleId()), of(f.userId()), of(f.namespaceId()), f.from(), f.until());
      }
      case GROUP_ASSIGNMENT -> {
        Fact.GroupAssignment f = (Fact.GroupAssignment) fact;
        yield new Fact.GroupAssignment(
            of(f.roleId()), f.group(), of(f.namespaceId()), f.from(), f.until());
      }
      case DELEGATION -> {
        Fact.Delegation f = (Fact.Delegation) fact;
        yield new Fact.Delegation(
            of(f.id()),
            of(f.namespaceId()),
            of(f.officerId()),
            f.relation(),
            of(f.juniorId()),
            f.withJunior(),
            of(f.seniorId()),
            f.withSenior(),
            NUMBER
                .matcher(f.condition())
                .replaceAll(id -> String.valueOf(of(Integer.parseInt(id.group())))));
      }
      case MARKER -> {
        Fact.Marker f = (Fact.Marker) fact;
        yield new Fact.Marker(f.hash(), of(f.namespaceId()));
      }
      case SETTING -> {
        Fact.Setting f = (Fact.Setting) fact;
        yield new Fact.Setting(of(f.namespaceId()), f.name(), f.value());
      }
    };
  }
}
