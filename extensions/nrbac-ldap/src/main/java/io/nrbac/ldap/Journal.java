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
 * needs no extension of LDAP.
 *
 * <p>Each entry has the version of the store's schema in {@code nrbacFormat}, and the last entry's
 * is the store's. A migration is therefore one commit like any other, with a higher version than
 * its parent. An older node reads the last entry before it follows, commits or writes the mirror,
 * and stops there. Thread-safe.
 */
final class Journal {
  /** The head that a commit made, and the version of the schema that the store had from then on. */
  record Step(Head head, int schema) {}

  static final String TOKEN = "nrbacToken";

  /** The version of the schema that 0.1.0 has. */
  static final int FIRST_SCHEMA = 1;

  /** The latest version of the schema, which a migration brings. */
  static final int SCHEMA = 2;

  private static final int BATCH = 2000;
  private static final String FORMAT = "nrbacFormat";
  private static final List<String> HEAD =
      List.of(FORMAT, Entries.REVISION, TOKEN, "nrbacParentToken", "nrbacNextId");

  private final DN top;
  private final DN dn;
  private final LongText delta;
  private final LongText audit;
  private volatile long lastSeen = 1;
  private volatile boolean seenMigrated;

  Journal(DN top) {
    this.top = top;
    this.dn = Entries.child(top, "journal");
    this.delta = new LongText(dn, "nrbacDelta");
    this.audit = new LongText(dn, "nrbacAudit");
  }

  Head head(LDAPConnection connection) throws LDAPException {
    return last(connection).map(Step::head).orElse(Head.EMPTY);
  }

  /** Returns the version of the store's schema. An empty store has none yet. */
  Optional<Integer> schema(LDAPConnection connection) throws LDAPException {
    return last(connection).map(Step::schema);
  }

  /**
   * Tells whether the store had the latest schema when its head was last read. Only restoring a
   * backup undoes that, and a node reads the head before it can commit on the restored history.
   */
  boolean wasMigrated() {
    return seenMigrated;
  }

  /**
   * LDAP has no "greatest", so this asks for any later commit in growing strides. A gap in the
   * journal therefore never passes for its end.
   */
  private Optional<Step> last(LDAPConnection connection) throws LDAPException {
    Optional<Step> known = anyFrom(connection, lastSeen);
    Optional<Step> last = known.isPresent() ? known : anyFrom(connection, 1);
    for (long stride = 1; last.isPresent() && stride > 0; ) {
      Optional<Step> later = anyFrom(connection, last.get().head().revision() + stride);
      last = later.isPresent() ? later : last;
      stride = later.isPresent() ? stride * 2 : stride / 2;
    }
    lastSeen = last.map(step -> step.head().revision()).orElse(1L);
    seenMigrated = last.filter(step -> step.schema() == SCHEMA).isPresent();
    return last;
  }

  private Optional<Step> anyFrom(LDAPConnection connection, long revision) throws LDAPException {
    return Searches.any(connection, search(atLeast(revision), List.of())).map(Journal::step);
  }

  /**
   * Returns the commit's parent, if the journal has it. Whether it is the last, adding will show.
   */
  Optional<Step> parentOf(LDAPConnection connection, Commit commit) throws LDAPException {
    return at(connection, commit.head().revision() - 1)
        .filter(parent -> commit.follows(parent.head()));
  }

  /** Tells whether a head is part of the journal's history. */
  boolean has(LDAPConnection connection, Head head) throws LDAPException {
    return at(connection, head.revision()).map(Step::head).equals(Optional.of(head));
  }

  /** Tells whether the schema at one revision is older than that at another. */
  boolean migratesBetween(LDAPConnection connection, long first, long last) throws LDAPException {
    return at(connection, Math.max(1, first)).map(Step::schema).orElse(SCHEMA)
        < at(connection, last).map(Step::schema).orElse(FIRST_SCHEMA);
  }

  private Optional<Step> at(LDAPConnection connection, long revision) throws LDAPException {
    return Optional.ofNullable(
            connection.getEntry(
                Entries.child(dn, String.valueOf(revision)).toString(),
                HEAD.toArray(String[]::new)))
        .map(Journal::step);
  }

  /** Returns the entries that make a commit. The last is the commit point. */
  List<Entry> entries(Commit commit, List<LogEntry> logged, int schema) {
    Head head = commit.head();
    Entry entry = Entries.of(Entries.child(dn, String.valueOf(head.revision())), "nrbacCommit");
    List<Object> values =
        List.of(schema, head.revision(), head.token(), commit.parentToken(), head.nextId());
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
      Head head = step(entry).head();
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
        entries.addAll(
            AuditText.decode(step(entry).head().revision(), audit.read(connection, entry)));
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

  private static Step step(Entry entry) {
    long format = Entries.number(entry, FORMAT);
    if (format < FIRST_SCHEMA || format > SCHEMA) {
      throw new StoreException(
          "The store has format "
              + format
              + ", and this N-RBAC knows formats up to "
              + SCHEMA
              + ". It was left untouched. Upgrade N-RBAC.");
    }
    return new Step(
        new Head(
            Entries.number(entry, Entries.REVISION),
            Entries.text(entry, TOKEN),
            (int) Math.min(Integer.MAX_VALUE, Entries.number(entry, "nrbacNextId"))),
        (int) format);
  }
}
