package io.nrbac.ldap;

import com.unboundid.ldap.sdk.DN;
import com.unboundid.ldap.sdk.Entry;
import com.unboundid.ldap.sdk.LDAPConnection;
import com.unboundid.ldap.sdk.LDAPException;
import com.unboundid.ldap.sdk.Modification;
import com.unboundid.ldap.sdk.ModificationType;
import com.unboundid.ldap.sdk.ResultCode;
import io.nrbac.store.Head;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The right to write the mirror, which one node has at a time. It is a value on the mirror's top
 * entry that says until when; a node that dies loses it then. Not thread-safe.
 */
final class Turn {
  private static final String WRITER = "nrbacWriter";
  private static final List<ResultCode> LOST_RACE =
      List.of(
          ResultCode.NO_SUCH_ATTRIBUTE,
          ResultCode.CONSTRAINT_VIOLATION,
          ResultCode.ATTRIBUTE_OR_VALUE_EXISTS,
          ResultCode.OBJECT_CLASS_VIOLATION);

  private final LDAPConnection connection;
  private final String dn;
  private final Duration length;
  private long revision;
  private String token;
  private @Nullable String value;

  private Turn(LDAPConnection connection, Entry top, Duration length) {
    this.connection = connection;
    this.dn = top.getDN();
    this.length = length;
    this.revision = Entries.number(top, Entries.REVISION);
    this.token = Objects.toString(top.getAttributeValue(Journal.TOKEN), "");
    this.value = top.getAttributeValue(WRITER);
  }

  /** Looks at the mirror's top entry, which is made if it is missing. The turn is not taken yet. */
  static Turn next(LDAPConnection connection, DN dn, Duration length) throws LDAPException {
    Entry top = connection.getEntry(dn.toString(), Entries.REVISION, Journal.TOKEN, WRITER);
    if (top == null) {
      top = Entries.of(dn, "nrbacContainer");
      top.addAttribute(Entries.REVISION, "0");
      Entries.add(connection, top);
    }
    return new Turn(connection, top, length);
  }

  /** Returns false if another node has the turn, or has had one since the top entry was read. */
  boolean take() throws LDAPException {
    if (value != null && expiry(value).isAfter(Instant.now())) {
      return false;
    }
    try {
      swap(fresh(), revision, token);
      return true;
    } catch (LDAPException e) {
      if (!LOST_RACE.contains(e.getResultCode())) {
        throw e;
      }
      return false;
    }
  }

  long revision() {
    return revision;
  }

  /** Tells whether the mirror says that it is at this head. */
  boolean shows(Head head) {
    return revision == head.revision() && token.equals(head.token());
  }

  /** Prolongs the turn once half of it is over, and fails if it has been lost. */
  void keep() throws LDAPException {
    if (value != null && expiry(value).isBefore(Instant.now().plus(length.dividedBy(2)))) {
      swap(fresh(), revision, token);
    }
  }

  void reach(Head head) throws LDAPException {
    swap(fresh(), head.revision(), head.token());
  }

  void end(Head head) throws LDAPException {
    swap(null, head.revision(), head.token());
  }

  /** Deleting a value that is not there, or adding a second, fails the whole request. */
  private void swap(@Nullable String next, long nextRevision, String nextToken)
      throws LDAPException {
    List<Modification> changes = new ArrayList<>();
    changes.add(
        new Modification(ModificationType.DELETE, Entries.REVISION, String.valueOf(revision)));
    changes.add(
        new Modification(ModificationType.ADD, Entries.REVISION, String.valueOf(nextRevision)));
    changes.add(
        new Modification(
            ModificationType.REPLACE,
            Journal.TOKEN,
            nextToken.isEmpty() ? new String[0] : new String[] {nextToken}));
    if (value != null) {
      changes.add(new Modification(ModificationType.DELETE, WRITER, value));
    }
    if (next != null) {
      changes.add(new Modification(ModificationType.ADD, WRITER, next));
    }
    connection.modify(dn, changes);
    value = next;
    revision = nextRevision;
    token = nextToken;
  }

  private String fresh() {
    return Instant.now().plus(length) + " " + UUID.randomUUID();
  }

  private static Instant expiry(String value) {
    try {
      return Instant.parse(value.split(" ", 2)[0]);
    } catch (DateTimeException madeByHand) {
      return Instant.MIN;
    }
  }
}
