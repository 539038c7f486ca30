package io.nrbac.ldap;

import static org.assertj.core.api.Assertions.assertThat;

import com.unboundid.ldap.sdk.DN;
import com.unboundid.ldap.sdk.Entry;
import com.unboundid.ldap.sdk.LDAPException;
import com.unboundid.ldap.sdk.LDAPInterface;
import com.unboundid.ldap.sdk.SearchScope;
import com.unboundid.ldif.LDIFException;
import com.unboundid.ldif.LDIFReader;
import io.nrbac.store.Delta;
import io.nrbac.store.Fact;
import io.nrbac.store.FactType;
import io.nrbac.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/** Fills and reads a directory without going through the store. */
final class Trees {
  private Trees() {}

  /** Adds the entries that 0.1.0 wrote, below a base entry that exists. */
  static void addStoredByFirstRelease(LDAPInterface browser, String base)
      throws IOException, LDIFException, LDAPException {
    for (Entry entry : LDIFReader.readEntries("src/test/resources/stored-by-0.1.0/policy.ldif")) {
      entry.setDN(entry.getDN().replace(DirectoryContract.SUFFIX, base));
      browser.add(entry);
    }
  }

  /** Level by level, which also stays below the size limit. */
  static List<Entry> below(LDAPInterface browser, String dn) throws LDAPException {
    List<Entry> all = new ArrayList<>();
    for (Entry child : browser.search(dn, SearchScope.ONE, "(objectClass=*)").getSearchEntries()) {
      all.add(child);
      all.addAll(below(browser, child.getDN()));
    }
    return all;
  }

  /** Every fact has one entry, in its place and with its values, and there is no other entry. */
  static void assertShows(LDAPInterface browser, String policy, Store.Contents contents)
      throws LDAPException {
    FactSet facts = new FactSet();
    facts.apply(new Delta(List.of(), List.of(), contents.facts()));
    Layout layout = new Layout(new DN(policy), facts);
    List<Fact> shown = new ArrayList<>();
    for (Entry entry : below(browser, policy)) {
      Fact fact = fact(entry);
      assertThat(entry.getParsedDN()).isEqualTo(layout.dn(fact));
      assertThat(entry.getAttributeValue(Layout.KEY)).isEqualTo(Layout.key(fact));
      shown.add(fact);
    }
    assertThat(shown).containsExactlyInAnyOrderElementsOf(contents.facts());
    assertThat(browser.getEntry(policy).getAttributeValueAsLong("nrbacRevision"))
        .isEqualTo(contents.head().revision());
  }

  private static Fact fact(Entry entry) {
    FactType type =
        Stream.of(FactType.values())
            .filter(each -> entry.hasObjectClass(Layout.objectClass(each)))
            .findAny()
            .orElseThrow();
    return type.read(
        type.columns().stream()
            .map(column -> Objects.toString(entry.getAttributeValue(Layout.attribute(column)), ""))
            .map(value -> value.matches("TRUE|FALSE") ? value.toLowerCase(Locale.ROOT) : value)
            .toList());
  }
}
