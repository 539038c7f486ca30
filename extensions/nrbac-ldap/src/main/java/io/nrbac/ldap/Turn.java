package io.nrbac.ldap;

import com.unboundid.ldap.sdk.DN;
import com.unboundid.ldap.sdk.Entry;
import com.unboundid.ldap.sdk.LDAPConnection;
import com.unboundid.ldap.sdk.LDAPException;
import com.unboundid.ldap.sdk.Modification;
import com.unboundid.ldap.sdk.ModificationType;
import com.unboundid.ldap.sdk.ResultCode;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The right to write the mirror, which one node has at a time. It is a value on the mirror's top
 * entry that says until when; a node that dies loses it then. Not thread-safe.
 */
final class Turn {
  private static final String WRITER = "nrbacWriter";

  private final LDAPConnection connection;
  private final String dn;
  private final Duration length;
  private long revision;
  private @Nullable String value;

  Turn(LDAPConnection connection, DN top, Duration length) {
    this.connection = connection;
    this.dn = top.toString();
    this.length = length;
  }

  /**
   * Returns false if another node has the turn, or the mirror has reached that revision already.
   */
  boolean take(long wanted) throws LDAPException {
    Entry top = connection.getEntry(dn, Entries.REVISION, WRITER);
    if (top == null) {
      top = Entries.of(new DN(dn), "nrbacContainer");
      top.addAttribute(Entries.REVISION, "0");
      if (!Entries.add(connection, top)) {
        return false;
      }
    }
    revision = Entries.number(top, Entries.REVISION);
    value = top.getAttributeValue(WRITER);
    if (revision >= wanted || (value != null && end(value).isAfter(Instant.now()))) {
      return false;
    }
    try {
      swap(fresh(), revision);
      return true;
    } catch (LDAPException e) {
      if (List.of(
              ResultCode.NO_SUCH_ATTRIBUTE,
              ResultCode.CONSTRAINT_VIOLATION,
              ResultCode.ATTRIBUTE_OR_VALUE_EXISTS,
              ResultCode.OBJECT_CLASS_VIOLATION)
          .contains(e.getResultCode())) {
        return false;
      }
      throw e;
    }
  }

  /** The revision that the mirror had when the turn was taken. */
  long revision() {
    return revision;
  }

  /** Prolongs the turn once half of it is over, and fails if it has been lost. */
  void keep() throws LDAPException {
    if (value != null && end(value).isBefore(Instant.now().plus(length.dividedBy(2)))) {
      swap(fresh(), revision);
    }
  }

  void end(long reached) throws LDAPException {
    swap(null, reached);
  }

  /** Deleting a value that is not there, or adding a second, fails the whole request. */
  private void swap(@Nullable String next, long reached) throws LDAPException {
    List<Modification> changes = new ArrayList<>();
    changes.add(
        new Modification(ModificationType.DELETE, Entries.REVISION, String.valueOf(revision)));
    changes.add(new Modification(ModificationType.ADD, Entries.REVISION, String.valueOf(reached)));
    if (value != null) {
      changes.add(new Modification(ModificationType.DELETE, WRITER, value));
    }
    if (next != null) {
      changes.add(new Modification(ModificationType.ADD, WRITER, next));
    }
    connection.modify(dn, changes);
    value = next;
  }

  private String fresh() {
    return Instant.now().plus(length) + " " + UUID.randomUUID();
  }

  private static Instant end(String value) {
    try {
      return Instant.parse(value.split(" ", 2)[0]);
    } catch (DateTimeException madeByHand) {
      return Instant.MIN;
    }
  }
}
