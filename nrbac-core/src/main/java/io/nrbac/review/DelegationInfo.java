package io.nrbac.review;

import io.nrbac.model.DelegationKind;
import java.util.List;

/**
 * An ARBAC97 rule. Roles are given by their bare names. Immutable.
 *
 * @param namespace the full path, in text form
 * @param range as it is written, such as {@code [SE, SCL)}
 * @param condition as it is written; {@code true} if there is none
 * @param roles those that lie in the range now, sorted
 * @param juniorEnd the range's first role, whether or not it is in the range
 * @param seniorEnd the range's second role, whether or not it is in the range
 */
public record DelegationInfo(
    String namespace,
    String officer,
    DelegationKind kind,
    String range,
    String condition,
    List<String> roles,
    String juniorEnd,
    String seniorEnd) {
  /** Copies the roles. */
  public DelegationInfo {
    roles = List.copyOf(roles);
  }
}
