package io.nrbac.ldap;

import com.unboundid.ldap.sdk.DN;
import com.unboundid.ldap.sdk.Entry;
import com.unboundid.ldap.sdk.Filter;
import com.unboundid.ldap.sdk.LDAPConnection;
import com.unboundid.ldap.sdk.LDAPException;
import com.unboundid.ldap.sdk.Modification;
import com.unboundid.ldap.sdk.ModificationType;
import com.unboundid.ldap.sdk.RDN;
import com.unboundid.ldap.sdk.SearchRequest;
import com.unboundid.ldap.sdk.SearchScope;
import io.nrbac.store.Fact;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the entries of some facts agree with the policy. It looks at what is there first, so it can
 * go on from wherever an earlier writer stopped.
 */
record TreeWriter(LDAPConnection connection, Layout layout, Turn turn) {
  private static final int BATCH = 100;

  /** A parent comes before its children. */
  private static final Comparator<Fact> DOWNWARDS =
      Comparator.comparing(Fact::type)
          .thenComparingInt(fact -> fact instanceof Fact.Namespace namespace ? namespace.id() : 0);

  /** Takes any version of each fact that may have come, gone or changed. */
  void write(Collection<Fact> changed) throws LDAPException {
    List<Fact> gone = new ArrayList<>();
    List<Fact> present = new ArrayList<>();
    for (Fact fact : changed) {
      Fact now = layout.facts().get(FactSet.key(fact));
      (now == null ? gone : present).add(now == null ? fact : now);
    }
    gone.sort(DOWNWARDS.reversed());
    present.sort(DOWNWARDS);
    visit(
        gone,
        (fact, found) -> {
          if (found != null) {
            connection.delete(found.getDN());
          }
        });
    visit(present, this::put);
  }

  /** Deletes all below an entry, one at a time, so that no size limit is met. */
  void clear(String dn) throws LDAPException {
    SearchRequest children =
        new SearchRequest(
            dn,
            SearchScope.ONE,
            Filter.createPresenceFilter("objectClass"),
            SearchRequest.NO_ATTRIBUTES);
    for (Optional<Entry> child = Searches.any(connection, children);
        child.isPresent();
        child = Searches.any(connection, children)) {
      clear(child.get().getDN());
      turn.keep();
      connection.delete(child.get().getDN());
    }
  }

  private interface Visitor {
    void accept(Fact fact, @Nullable Entry found) throws LDAPException;
  }

  private void visit(List<Fact> facts, Visitor visitor) throws LDAPException {
    for (int start = 0; start < facts.size(); start += BATCH) {
      List<Fact> batch = facts.subList(start, Math.min(facts.size(), start + BATCH));
      Map<String, Entry> found = new HashMap<>();
      Searches.all(
              connection,
              0,
              batch.size() - 1,
              (from, to) -> search(batch.subList((int) from, (int) to + 1)))
          .forEach(entry -> found.put(Entries.text(entry, Layout.KEY), entry));
      for (Fact fact : batch) {
        turn.keep();
        visitor.accept(fact, found.get(Layout.key(fact)));
      }
    }
  }

  private SearchRequest search(List<Fact> facts) {
    return new SearchRequest(
        layout.top().toString(),
        SearchScope.SUB,
        Filter.createORFilter(
            facts.stream()
                .map(fact -> Filter.createEqualityFilter(Layout.KEY, Layout.key(fact)))
                .toList()),
        Layout.KEY);
  }

  private void put(Fact fact, @Nullable Entry found) throws LDAPException {
    DN dn = layout.dn(fact);
    if (found == null) {
      if (!Entries.add(connection, layout.entry(fact, dn))) {
        connection.add(layout.entry(fact, freeDn(fact)));
      }
      return;
    }
    if (!Arrays.equals(found.getRDN().getAttributeValues(), dn.getRDN().getAttributeValues())) {
      dn = rename(fact, found.getRDN());
    }
    Entry wanted = layout.entry(fact, dn);
    List<Modification> changes = new ArrayList<>();
    for (String column : fact.type().columns()) {
      String attribute = Layout.attribute(column);
      changes.add(
          new Modification(
              ModificationType.REPLACE,
              attribute,
              Stream.ofNullable(wanted.getAttributeValue(attribute)).toArray(String[]::new)));
    }
    connection.modify(wanted.getDN(), changes);
  }

  /** Goes by way of another name, as a server may see no change where only the case differs. */
  private DN rename(Fact fact, RDN name) throws LDAPException {
    // Nothing moves to another parent, but a parent may have been renamed since the search.
    DN parent = layout.parent(fact);
    RDN between = new RDN("cn", UUID.randomUUID().toString());
    connection.modifyDN(new DN(name, parent).toString(), between.toString(), true);
    DN dn = freeDn(fact);
    connection.modifyDN(new DN(between, parent).toString(), dn.getRDN().toString(), true);
    return dn;
  }

  /** Returns the fact's usual DN, or the long one if another fact's entry has that. */
  private DN freeDn(Fact fact) throws LDAPException {
    DN usual = layout.dn(fact);
    Entry there = connection.getEntry(usual.toString());
    if (there == null || !there.hasAttribute(Layout.KEY)) {
      return usual;
    }
    Entry own = layout.entry(fact, usual);
    boolean same =
        fact.type().keyColumns().stream()
            .map(Layout::attribute)
            .allMatch(
                key -> Objects.equals(there.getAttributeValue(key), own.getAttributeValue(key)));
    return same ? usual : layout.longDn(fact);
  }
}
