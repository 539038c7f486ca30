package io.nrbac.review;

import io.nrbac.model.SeparationKind;
import java.util.List;

/** A separation of duty between roles, which are given by their bare names. Immutable. */
public record SeparationInfo(String name, SeparationKind kind, List<String> roles, int atMost) {
  /** Copies the roles. */
  public SeparationInfo {
    roles = List.copyOf(roles);
  }
}
