package io.nrbac.jdbc;

import static io.nrbac.Fixtures.as;
import static io.nrbac.Fixtures.export;
import static io.nrbac.Fixtures.may;
import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Nrbac;
import io.nrbac.SessionState;
import io.nrbac.review.Paging;
import io.nrbac.store.Fact;
import io.nrbac.store.Store;
import java.io.ObjectInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Files as version 0.1.0 wrote them. They are never made again: every later version must open them.
 */
class StoredFormatsTest {
  private static final Path FIXTURES = Path.of("src/test/resources/stored-by-0.1.0");

  @Test
  void sqliteFileAndYaml_openWhole_andTheFileCanStillBeChangedAndFollowed(@TempDir Path folder)
      throws Exception {
    String copy = Files.copy(FIXTURES.resolve("policy.sqlite"), folder.resolve("p.db")).toString();
    try (Nrbac database = Nrbac.open(copy);
        Nrbac yaml = Nrbac.open(FIXTURES.resolve("policy.yaml").toString());
        Store store = JdbcStore.at(copy).open()) {
      assertThat(export(database)).isEqualTo(export(yaml));
      for (Nrbac nrbac : List.of(database, yaml)) {
        assertThat(
                Stream.of(
                        "kim 焦点:Poll:Modify:a:1",
                        "kim 焦点:Poll:Modify:b",
                        "eve Entertainment:Article:Read",
                        "john Society:Article:Modify",
                        "bo Entertainment:Article:Read",
                        "max Military:Article:Modify")
                    .map(check -> may(nrbac, check.split(" ", -1)[0], check.split(" ", -1)[1])))
            .containsExactly(true, false, false, false, false, true);
        assertThat(may(nrbac.session("guest", Set.of("writers")), "Society:Article:Modify"))
            .isTrue();
      }
      assertThat(store.load().facts().stream().map(Fact::kind).distinct()).hasSize(12);
      assertThat(store.since(1, 10)).hasSize(4);
      assertThat(database.asOperator().audit(Paging.first(1)).items().get(0).change())
          .isEqualTo("delegate Flat.Officer can-assign \"[Low, High)\" --if \"!High\"");
      assertThat(as(database, "sam", "assign john Society.WE")).isEqualTo(6);

      try (ObjectInputStream in =
          new ObjectInputStream(Files.newInputStream(FIXTURES.resolve("session.ser")))) {
        assertThat(
                database
                    .resume("lena", Set.of(), (SessionState) in.readObject(), state -> {})
                    .activeRoles())
            .containsExactly("VeryNews.Society.AE");
      }
    }
  }
}
