package io.nrbac.ldap;

import static io.nrbac.Fixtures.as;
import static io.nrbac.Fixtures.export;
import static io.nrbac.Fixtures.may;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;

import com.unboundid.ldap.sdk.Attribute;
import com.unboundid.ldap.sdk.DN;
import com.unboundid.ldap.sdk.Entry;
import com.unboundid.ldap.sdk.LDAPConnection;
import com.unboundid.ldap.sdk.LDAPException;
import com.unboundid.ldap.sdk.Modification;
import com.unboundid.ldap.sdk.ModificationType;
import com.unboundid.ldap.sdk.SearchScope;
import io.nrbac.Administration;
import io.nrbac.Fixtures;
import io.nrbac.Nrbac;
import io.nrbac.change.Change;
import io.nrbac.ldap.internal.LdapStoreProvider;
import io.nrbac.model.AdminScope;
import io.nrbac.review.Paging;
import io.nrbac.scenario.Scenario;
import io.nrbac.store.ClusterContract;
import io.nrbac.store.Commit;
import io.nrbac.store.Delta;
import io.nrbac.store.Fact;
import io.nrbac.store.Head;
import io.nrbac.store.Outage;
import io.nrbac.store.Store;
import io.nrbac.store.StoreException;
import io.nrbac.store.Wire;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the store does on any LDAP server that has the schema and a size limit of at most 500. */
abstract class DirectoryContract extends ClusterContract {
  static final String SUFFIX = "dc=example,dc=org";
  static final String ACCOUNT = "cn=app," + SUFFIX;

  private final String base = "ou=" + UUID.randomUUID() + "," + SUFFIX;
  private final String policy = "cn=policy,cn=nrbac," + base;
  private LDAPConnection browser;

  abstract int port();

  abstract String password();

  @BeforeEach
  void createBase() throws Exception {
    browser = new LDAPConnection("127.0.0.1", port(), ACCOUNT, password());
    browser.add(
        new Entry(
            base,
            new Attribute("objectClass", "organizationalUnit"),
            new Attribute("ou", new DN(base).getRDN().getAttributeValues())));
  }

  @AfterEach
  void disconnect() {
    browser.close();
  }

  @Override
  protected String location() {
    return "ldap://127.0.0.1:" + port() + "/" + base;
  }

  @Override
  protected Map<String, String> environment() {
    return Map.of("NRBAC_LDAP_BIND_DN", ACCOUNT, "NRBAC_LDAP_PASSWORD", password());
  }

  @Override
  protected Store open() {
    return LdapStoreProvider.open(location(), environment());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "paper",
        "lifecycle",
        "constraints",
        "dates",
        "changes",
        "arbac97",
        "ura97",
        "pra97",
        "rra97"
      })
  void scenario_givesEveryStatedResult_andLeavesTheTreeLikeThePolicy(String name) throws Exception {
    assertThat(
            Scenario.read(Fixtures.SCENARIOS.resolve(name + ".scenario"), null)
                .run(Nrbac.builder().store(open())))
        .isNotEmpty()
        .allMatch(result -> result.failure() == null);
    assertMirrored();
  }

  @Test
  void tree_followsTheNamespaces_withReadableNames_throughRenames() throws Exception {
    Nrbac nrbac = node();
    as(
        nrbac,
        "rita",
        "create-namespace A --admin rita",
        "create-namespace A.B --admin rita",
        "create-role A.B.Editor",
        "assign ann A.B.Editor",
        "grant A.B.Editor *:Read:7");
    as(
        nrbac,
        "rita",
        "rename-namespace A 焦点",
        "rename-user ann Ann",
        "rename-role 焦点.B.Editor Chief");
    assertMirrored();
    assertThat(
            tree(policy).stream()
                .map(entry -> entry.getDN().replaceAll(" #[-\\w]+|,cn=policy.*", ""))
                .map(DirectoryContract::readable))
        .contains(
            "Org/SO rita",
            "Org/user Ann",
            "Org/role R/grant Doc:Read",
            "Org/焦点/B/role Chief/member Ann",
            "Org/焦点/B/role Chief/grant *:Read 7");
  }

  @Test
  void namesThatAreSyntaxInLdap_orAlikeToIt_orLongAndDeep_getEntriesOfTheirOwn() throws Exception {
    Administration rita = node().session("rita").administration();
    for (String id :
        List.of(
            "id",
            "ID",
            "id ",
            " id",
            "ｉｄ",
            "#id",
            "*",
            "a)(cn=*",
            "x,cn=journal",
            "\\2a+;\"<>",
            "ﷺ".repeat(255),
            "😀".repeat(255),
            ",".repeat(255))) {
      rita.apply(
          new Change.CreateUser(id),
          new Change.Assign(id, "Org.R"),
          new Change.AssignGroup(id, "Org.R"));
    }
    rita.apply(new Change.Delete(Change.Kind.USER, "*"), new Change.UnassignGroup("ID", "Org.R"));
    String path = "Org";
    for (int depth = 2; depth <= 32; depth++) {
      path += "." + "长".repeat(128);
      rita.apply(new Change.CreateNamespace(path, "rita"));
    }
    assertMirrored();
  }

  @Test
  void grantsChosenToHaveOneDn_getEntriesOfTheirOwn_alsoAfterARename() throws Exception {
    // Their labels are cut before they differ, and their keys begin alike.
    List<Fact> twins =
        Stream.of("65393160264994", "92498834188510")
            .<Fact>map(end -> new Fact.Grant(2, 3, Fact.ANY, "x".repeat(60) + end, 1))
            .toList();
    assertThat(Layout.key(twins.get(0))).startsWith(Layout.key(twins.get(1)).substring(0, 13));
    List<Fact> facts = new ArrayList<>(twins);
    facts.add(new Fact.Namespace(1, 0, "Org", "org", AdminScope.FULL, false, false, true));
    facts.add(new Fact.Role(2, 1, "R", "", Fact.NO_LIMIT, true));
    facts.add(new Fact.Resource(3, 1, "Doc", true));

    for (Delta delta :
        List.of(
            new Delta(List.of(), List.of(), facts),
            new Delta(List.of(), List.of(new Fact.Resource(3, 1, "Page", true)), List.of()))) {
      Head head = closing(open()).head();
      long revision = head.revision() + 1;
      try (Store store = open()) {
        store.commit(
            new Commit(head.token(), new Head(revision, "t" + revision, 4), delta), List.of());
      }
      assertThat(browser.getEntry(policy).getAttributeValueAsLong("nrbacRevision"))
          .isEqualTo(revision);
      assertThat(tree(policy))
          .filteredOn(
              entry -> entry.getDN().startsWith(revision == 1 ? "cn=grant Doc" : "cn=grant Page"))
          .map(entry -> entry.getAttributeValue(Layout.KEY))
          .containsExactlyInAnyOrderElementsOf(twins.stream().map(Layout::key).toList());
    }
  }

  @Test
  void moreCommitsThanTheSizeLimit_andOneLargerThanAPiece_areLoadedWhole() throws Exception {
    Nrbac nrbac = node();
    IntStream.range(0, 510)
        .forEach(i -> as(nrbac, "rita", (i % 2 == 0 ? "assign" : "unassign") + " bob Org.R"));
    as(
        nrbac,
        "rita",
        IntStream.range(0, 300)
            .mapToObj(i -> "grant Org.R Doc:Read:" + i + "😀".repeat(500))
            .toArray(String[]::new));
    assertThat(
            browser
                .search("cn=journal,cn=nrbac," + base, SearchScope.ONE, "(objectClass=nrbacPiece)")
                .getEntryCount())
        .isEqualTo(2);

    Nrbac loaded = node();
    assertThat(export(loaded)).isEqualTo(export(nrbac));
    assertThat(loaded.asOperator().audit(Paging.ALL).items()).hasSize(2 + 510 + 300);
  }

  @Test
  void treeThatIsAbandoned_changesNoAnswer_andIsFinishedByTheNextWriter() throws Exception {
    node().close();
    browser.modify(
        policy,
        new Modification(ModificationType.ADD, "nrbacWriter", "2999-01-01T00:00:00Z stalled"));
    Entry first = browser.getEntry(policy);
    change("unassign ann Org.R");
    assertThat(tree(policy)).anyMatch(entry -> entry.getDN().startsWith("cn=member ann"));
    assertThat(may(node(), "ann", "Org:Doc:Read")).isFalse();

    browser.modify(
        policy,
        new Modification(ModificationType.REPLACE, "nrbacWriter", "2001-01-01T00:00:00Z dead"));
    change("rename-role Org.R S");
    assertMirrored();

    // As a writer leaves it who died after the last entry.
    for (String attribute : List.of("nrbacRevision", "nrbacToken")) {
      browser.modify(
          policy,
          new Modification(
              ModificationType.REPLACE, attribute, first.getAttributeValue(attribute)));
    }
    change("create-user x");
    assertMirrored();
  }

  @Test
  void treeThatWasEdited_orOutlivedItsJournal_isBuiltAnew() throws Exception {
    change("create-role Org.X", "create-role Org.Y");
    browser.delete(entry("role X"));
    change("assign bob Org.X");
    assertMirrored();

    browser.add(Entries.of(Entries.child(new DN(entry("role Y")), "stray"), "nrbacContainer"));
    change("delete-role Org.Y");
    assertMirrored();

    browser.delete("cn=4,cn=journal,cn=nrbac," + base);
    change("create-user x");
    assertMirrored();
  }

  @Test
  void nodesWritingAtOnce_leaveTheTreeLikeThePolicy() throws Exception {
    List<Nrbac> nodes = List.of(node(), node(), node());
    IntStream.range(0, 3)
        .mapToObj(
            n ->
                CompletableFuture.runAsync(
                    () ->
                        IntStream.range(0, 10)
                            .forEach(
                                i ->
                                    as(
                                        nodes.get(n),
                                        "rita",
                                        "create-user u" + n + i,
                                        "assign u" + n + i + " Org.R")),
                    task -> new Thread(task).start()))
        .toList()
        .forEach(CompletableFuture::join);
    assertMirrored();
  }

  @Test
  void journalWithAGap_orOfANewerFormat_isRefused() throws Exception {
    Nrbac nrbac = node();
    as(nrbac, "rita", "unassign ann Org.R");
    as(nrbac, "rita", "create-user x");
    browser.delete("cn=2,cn=journal,cn=nrbac," + base);
    assertThatThrownBy(this::node)
        .isInstanceOf(StoreException.class)
        .hasMessageContaining("revision 2 is missing");

    browser.modify(
        "cn=3,cn=journal,cn=nrbac," + base,
        new Modification(ModificationType.REPLACE, "nrbacFormat", "3"));
    assertThatThrownBy(this::node).hasMessageContaining("Upgrade N-RBAC");
    assertThatThrownBy(() -> as(nrbac, "rita", "create-user y"))
        .hasMessageContaining("Upgrade N-RBAC");
    assertThat(browser.getEntry("cn=4,cn=journal,cn=nrbac," + base)).isNull();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void serverHangsOrStops_checksGoOnThenDenyThenRecover(boolean hangs) throws Exception {
    node().close();
    Wire wire = closing(new Wire(port()));
    Outage.verify(through(wire), hangs ? wire::hang : wire::stop, wire::restore);
    await().until(() -> wire.connections() == 0);
  }

  @Test
  void commitWhoseReplyWasLost_isNotMadeAgain() throws IOException {
    node().close();
    Wire wire = closing(new Wire(port()));
    Nrbac nrbac = closing(Nrbac.builder().store(through(wire)).open());
    wire.loseReplyTo("nrbacCommit");
    assertThat(as(nrbac, "rita", "rename-user ann t", "rename-user bob ann", "rename-user t bob"))
        .isEqualTo(2);
    assertThat(wire.hasLostAReply()).isTrue();
    assertThat(List.of(nrbac, node()))
        .allMatch(node -> node.revision() == 2 && may(node, "bob", "Org:Doc:Read"));
  }

  @Test
  void wrongPasswordOrBase_saysWhatToCheck_andNeverThePassword() {
    StringWriter trace = new StringWriter();
    catchThrowableOfType(
            StoreException.class,
            () -> closing(LdapStore.at(location()).bind(ACCOUNT, "s3cret").open()).head())
        .printStackTrace(new PrintWriter(trace));
    assertThat(trace.toString())
        .contains("Check the bind DN and its password")
        .doesNotContain("s3cret");
    assertThatThrownBy(
            () ->
                Nrbac.builder()
                    .store(LdapStoreProvider.open(location().replace("ou=", "ou=x"), environment()))
                    .seed(Fixtures.yaml(POLICY))
                    .open())
        .hasMessageContaining("exists, and that NRBAC_LDAP_BIND_DN names an account");
  }

  /** Makes a batch on a node of its own, which is closed once the tree has it. */
  private void change(String... batch) {
    try (Nrbac nrbac = node()) {
      as(nrbac, "rita", batch);
    }
  }

  private String entry(String label) throws LDAPException {
    return tree(policy).stream()
        .map(Entry::getDN)
        .filter(dn -> dn.startsWith("cn=" + label))
        .findAny()
        .orElseThrow();
  }

  private Store through(Wire wire) {
    return LdapStore.at(location().replace(":" + port(), ":" + wire.port()))
        .bind(ACCOUNT, password())
        .timeout(Duration.ofSeconds(1))
        .open();
  }

  private void assertMirrored() throws Exception {
    closeAll();
    Trees.assertShows(browser, policy, closing(open()).load());
  }

  private List<Entry> tree(String dn) throws LDAPException {
    return Trees.below(browser, dn);
  }

  private static String readable(String dn) {
    try {
      return Stream.of(DN.getRDNs(dn))
          .map(rdn -> rdn.getAttributeValues()[0])
          .reduce((below, above) -> above + "/" + below)
          .orElseThrow();
    } catch (LDAPException e) {
      throw new AssertionError(e);
    }
  }
}
