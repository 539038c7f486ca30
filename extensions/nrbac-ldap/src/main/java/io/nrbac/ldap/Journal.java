package io.nrbac.ldap;

import com.unboundid.ldap.sdk.DN;
import com.unboundid.ldap.sdk.Entry;
import com.unboundid.ldap.sdk.Filter;
import com.unboundid.ldap.sdk.LDAPConnection;
import com.unboundid.ldap.sdk.LDAPException;
import com.unboundid.ldap.sdk.SearchRequest;
import com.unboundid.ldap.sdk.SearchScope;
import io.nrbac.store.Commit;
import io.nrbac.store.Delta;
import io.nrbac.store.Head;
import io.nrbac.store.LogEntry;
import io.nrbac.store.Store;
import io.nrbac.store.StoreException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The commits, an entry each, named by revision. A server adds an entry whole or not at all, and
 * only if its name is free, so that one operation makes a commit both atomic and conditional. It
 * needs no extension of LDAP. Thread-safe.
 */
final class Journal {
  static final String TOKEN = "nrbacToken";

  /** The version of the entries that this code reads and writes. */
  private static final int FORMAT = 1;

  private static final int BATCH = 2000;
  private static final List<String> HEAD =
      List.of("nrbacFormat", Entries.REVISION, TOKEN, "nrbacParentToken", "nrbacNextId");

  private final DN top;
  private final DN dn;
  private final LongText delta;
  private final LongText audit;
  private volatile long lastSeen = 1;

  Journal(DN top) {
    this.top = top;
    this.dn = Entries.child(top, "journal");
    this.delta = new LongText(dn, "nrbacDelta");
    this.audit = new LongText(dn, "nrbacAudit");
  }

  /**
   * LDAP has no "greatest", so this asks for any later commit in growing strides. A gap in the
   * journal therefore never passes for its end.
   */
  Head head(LDAPConnection connection) throws LDAPException {
    Optional<Head> known = anyFrom(connection, lastSeen);
    Head head = (known.isPresent() ? known : anyFrom(connection, 1)).orElse(Head.EMPTY);
    for (long stride = head.revision() == 0 ? 0 : 1; stride > 0; ) {
      Optional<Head> later = anyFrom(connection, head.revision() + stride);
      head = later.orElse(head);
      stride = later.isPresent() ? stride * 2 : stride / 2;
    }
    lastSeen = Math.max(1, head.revision());
    return head;
  }

  private Optional<Head> anyFrom(LDAPConnection connection, long revision) throws LDAPException {
    return Searches.any(connection, search(atLeast(revision), List.of())).map(Journal::head);
  }

  /**
   * Tells whether the commit's parent is in the journal. Whether it is the last, adding will show.
   */
  boolean hasParentOf(LDAPConnection connection, Commit commit) throws LDAPException {
    long parent = commit.head().revision() - 1;
    return (parent == 0 ? Optional.of(Head.EMPTY) : at(connection, parent))
        .filter(commit::follows)
        .isPresent();
  }

  Optional<Head> at(LDAPConnection connection, long revision) throws LDAPException {
    return Optional.ofNullable(
            connection.getEntry(
                Entries.child(dn, String.valueOf(revision)).toString(),
                HEAD.toArray(String[]::new)))
        .map(Journal::head);
  }

  /** Returns the entries that make a commit. The last is the commit point. */
  List<Entry> entries(Commit commit, List<LogEntry> logged) {
    Head head = commit.head();
    Entry entry = Entries.of(Entries.child(dn, String.valueOf(head.revision())), "nrbacCommit");
    List<Object> values =
        List.of(FORMAT, head.revision(), head.token(), commit.parentToken(), head.nextId());
    for (int i = 0; i < values.size(); i++) {
      if (!values.get(i).equals("")) {
        entry.addAttribute(HEAD.get(i), values.get(i).toString());
      }
    }
    if (!logged.isEmpty()) {
      entry.addAttribute(
          "nrbacTrail",
          logged.stream().map(each -> String.valueOf(each.namespaceId())).distinct().toList());
    }
    List<Entry> entries = new ArrayList<>();
    if (head.revision() == 1) {
      entries.add(Entries.of(top, "nrbacContainer"));
      entries.add(Entries.of(dn, "nrbacContainer"));
    }
    entries.addAll(delta.split(commit.delta().encode(), entry));
    entries.addAll(audit.split(AuditText.encode(logged), entry));
    entries.add(entry);
    return entries;
  }

  /** Returns the commits of some revisions, oldest first, as far as the journal has them. */
  List<Commit> between(LDAPConnection connection, long first, long last) throws LDAPException {
    List<Commit> commits = new ArrayList<>();
    for (Entry entry : sorted(connection, first, last, Filter.createPresenceFilter(TOKEN), delta)) {
      Head head = head(entry);
      commits.add(
          new Commit(
              Objects.toString(entry.getAttributeValue("nrbacParentToken"), ""),
              head,
              Delta.decode(delta.read(connection, entry))));
    }
    return commits;
  }

  /** Hands over every commit after one head up to a revision, and fails if one is missing. */
  Head replay(LDAPConnection connection, Head after, long last, Consumer<Commit> each)
      throws LDAPException {
    Head head = after;
    while (head.revision() < last) {
      long before = head.revision();
      for (Commit commit : between(connection, before + 1, Math.min(last, before + BATCH))) {
        if (!commit.follows(head)) {
          break;
        }
        each.accept(commit);
        head = commit.head();
      }
      if (head.revision() == before) {
        throw StoreException.damaged(
            "revision " + (before + 1) + " is missing from the journal, or is of another history",
            null);
      }
    }
    return head;
  }

  /** As {@link Store#log}. It goes back in growing strides, since a server need not sort. */
  List<LogEntry> log(
      LDAPConnection connection,
      int namespaceId,
      long beforeRevision,
      int beforePosition,
      int limit)
      throws LDAPException {
    boolean all = namespaceId == Store.ALL_NAMESPACES;
    Filter trail =
        all
            ? Filter.createPresenceFilter(TOKEN)
            : Filter.createEqualityFilter("nrbacTrail", String.valueOf(namespaceId));
    List<LogEntry> found = new ArrayList<>();
    long last = Math.min(beforeRevision, head(connection).revision());
    for (long stride = 4;
        last > 0 && found.size() < limit;
        last -= stride, stride = Math.min(2 * stride, BATCH)) {
      List<LogEntry> entries = new ArrayList<>();
      for (Entry entry : sorted(connection, Math.max(1, last - stride + 1), last, trail, audit)) {
        entries.addAll(AuditText.decode(head(entry).revision(), audit.read(connection, entry)));
      }
      Collections.reverse(entries);
      entries.stream()
          .filter(entry -> all || entry.namespaceId() == namespaceId)
          .filter(entry -> entry.revision() < beforeRevision || entry.position() < beforePosition)
          .limit(limit - found.size())
          .forEach(found::add);
    }
    return found;
  }

  private List<Entry> sorted(
      LDAPConnection connection, long first, long last, Filter which, LongText text)
      throws LDAPException {
    List<Entry> entries =
        Searches.all(
            connection,
            first,
            last,
            (from, to) ->
                search(
                    Filter.createANDFilter(
                        atLeast(from),
                        Filter.createLessOrEqualFilter(Entries.REVISION, String.valueOf(to)),
                        which),
                    text.attributes()));
    entries.sort(Comparator.comparingLong(entry -> Entries.number(entry, Entries.REVISION)));
    return entries;
  }

  private SearchRequest search(Filter filter, List<String> more) {
    return new SearchRequest(
        dn.toString(),
        SearchScope.ONE,
        filter,
        Stream.concat(HEAD.stream(), more.stream()).toArray(String[]::new));
  }

  private static Filter atLeast(long revision) {
    return Filter.createGreaterOrEqualFilter(Entries.REVISION, String.valueOf(revision));
  }

  private static Head head(Entry entry) {
    long format = Entries.number(entry, "nrbacFormat");
    if (format != FORMAT) {
      throw new StoreException(
          "The store has format "
              + format
              + ", and this N-RBAC knows format "
              + FORMAT
              + ". It was left untouched. Upgrade N-RBAC.");
    }
    return new Head(
        Entries.number(entry, Entries.REVISION),
        Entries.text(entry, TOKEN),
        (int) Math.min(Integer.MAX_VALUE, Entries.number(entry, "nrbacNextId")));
  }
}
