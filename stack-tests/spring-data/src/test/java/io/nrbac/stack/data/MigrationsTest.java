package io.nrbac.stack.data;

import static io.nrbac.Fixtures.as;
import static io.nrbac.Fixtures.may;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nrbac.Fixtures;
import io.nrbac.Nrbac;
import io.nrbac.jdbc.JdbcStore;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.flywaydb.core.api.MigrationVersion;
import org.flywaydb.core.api.callback.Callback;
import org.flywaydb.core.api.callback.Event;
import org.flywaydb.core.api.migration.Context;
import org.flywaydb.core.api.migration.JavaMigration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;

/** The engine starts after whatever makes the application's own tables. */
class MigrationsTest extends Stack {
  private static final String FLYWAY = "spring.flyway.enabled=true";
  private static final String WEB = "spring.main.web-application-type=servlet";
  private static final String LAZY = "spring.main.lazy-initialization=true";
  private static final String PLAIN = "spring.main.lazy-initialization=false";

  /** An application's bean, which is made before those of Boot, and checks at once. */
  static class EarlyUser {
    final boolean allowed;

    EarlyUser(Nrbac nrbac) {
      allowed = may(nrbac, "alice", EDIT);
    }
  }

  static class Revoking {
    /** A proxy, because the signatures of a callback differ between Flyway 11 and 12. */
    @Bean
    Callback revokingCallback(Nrbac nrbac) {
      return (Callback)
          Proxy.newProxyInstance(
              getClass().getClassLoader(),
              new Class<?>[] {Callback.class},
              (proxy, method, arguments) ->
                  switch (method.getName()) {
                    case "supports" -> Event.AFTER_MIGRATE.equals(arguments[0]);
                    case "canHandleInTransaction" -> true;
                    case "handle" -> as(nrbac, "sam", "unassign alice Society.AE");
                    case "getCallbackName" -> "revoking";
                    default -> method.invoke(this, arguments);
                  });
    }
  }

  record Assigning(Nrbac nrbac) implements JavaMigration {
    @Override
    public MigrationVersion getVersion() {
      return MigrationVersion.fromVersion("2");
    }

    @Override
    public String getDescription() {
      return "assigning";
    }

    @Override
    public Integer getChecksum() {
      return 1;
    }

    @Override
    public boolean canExecuteInTransaction() {
      return true;
    }

    @Override
    public void migrate(Context context) {
      as(nrbac, "sam", "assign john Society.AE");
    }
  }

  static class OwnPatientEngine {
    @Bean
    Nrbac engine(DataSource dataSource) {
      return Nrbac.builder()
          .store(JdbcStore.on(dataSource).open())
          .seed("classpath:verynews.yaml")
          .seedOnFirstUse(() -> {})
          .open();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {PLAIN, LAZY, WEB})
  void flyway_findsAnEmptySchema(String setting) {
    start(EarlyUser.class, Jdbc.class, FLYWAY, setting);

    assertThat(rows("staff")).isZero();
    assertThat(context.getBean(EarlyUser.class).allowed).isTrue();
  }

  @Test
  void flyway_onSqlite_findsAnEmptySchema_andTheNextStartKeepsAChange() {
    String url = "spring.datasource.url=jdbc:sqlite:" + folder.resolve("app.db");
    start(EarlyUser.class, Jdbc.class, FLYWAY, url);
    as(nrbac(), "sam", "unassign alice Society.AE");
    context.close();

    start(EarlyUser.class, Jdbc.class, FLYWAY, url);
    assertThat(mayEdit("alice")).isFalse();
  }

  @Test
  void storeOfTheFirstRelease_getsItsTablesFromFlyway_andIsMigratedOnlyByTheProperty()
      throws IOException {
    Path store =
        Files.copy(
            Fixtures.PROJECT.resolve(
                "extensions/nrbac-jdbc/src/test/resources/stored-by-0.1.0/policy.sqlite"),
            folder.resolve("app.db"));
    Path scripts = Files.createDirectory(folder.resolve("scripts"));
    try (InputStream sql = JdbcStore.class.getResourceAsStream("sqlite/V2__additions.sql")) {
      Files.copy(sql, scripts.resolve("V2__nrbac.sql"));
    }
    Object[] application = {
      Jdbc.class,
      FLYWAY,
      "spring.flyway.baseline-on-migrate=true",
      "spring.flyway.locations=filesystem:" + scripts,
      "spring.datasource.url=jdbc:sqlite:" + store
    };
    start(application);
    as(nrbac(), "rita", "delete-user kim");
    assertThat(rows("nrbac_marker")).isZero();
    context.close();

    start(application, "nrbac.migrate=true");
    assertThat(rows("nrbac_marker")).isOne();
    assertThat(nrbac().session("kim", List.of("writers")).isPermitted(EDIT)).isFalse();
  }

  @Test
  void liquibase_runsFirst() {
    start(
        EarlyUser.class,
        Jdbc.class,
        "spring.liquibase.enabled=true",
        "spring.liquibase.change-log=classpath:db/changelog/first.sql");

    assertThat(rows("tables_seen")).isZero();
    assertThat(mayEdit("alice")).isTrue();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void scripts_runFirst_alsoWhenTheyWaitForHibernate(boolean deferred) {
    start(
        EarlyUser.class,
        Jpa.class,
        WEB,
        "spring.sql.init.schema-locations=classpath:scripts/first.sql",
        "spring.sql.init.data-locations=" + (deferred ? "classpath:scripts/notes.sql" : ""),
        "spring.jpa.hibernate.ddl-auto=create",
        "spring.jpa.defer-datasource-initialization=" + deferred);

    assertThat(rows("tables_seen")).isZero();
    assertThat(rows("note")).isEqualTo(deferred ? 1 : 0);
    assertThat(mayEdit("alice")).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {PLAIN, LAZY, WEB})
  void callbackAndJavaMigration_mayInjectAndUseTheEngine(String setting) {
    start(Revoking.class, Assigning.class, EarlyUser.class, Jdbc.class, FLYWAY, setting);

    assertThat(Map.of("alice", mayEdit("alice"), "john", mayEdit("john")))
        .isEqualTo(Map.of("alice", false, "john", true));
    assertThat(context.getBean(EarlyUser.class).allowed).isFalse();
  }

  @Test
  void beanThatChecksBeforeFlywayIsDue_startsTheMigrationThatInjectsTheEngine() {
    start(Assigning.class, EarlyUser.class, Jdbc.class, FLYWAY);

    assertThat(context.getBean(EarlyUser.class).allowed).isTrue();
    assertThat(mayEdit("john")).isTrue();
  }

  @Test
  void callback_mayInjectTheEngine_whenJpaStartsFlyway() {
    start(Revoking.class, Jpa.class, FLYWAY);

    assertThat(rows("nrbac_commit")).isEqualTo(2);
    assertThat(mayEdit("alice")).isFalse();
  }

  @Test
  void ownEngineOfTheManual_waitsToo() throws Exception {
    start(fromManual("spring-data.md", "OwnEngine"), EarlyUser.class, Jdbc.class, FLYWAY);

    assertThat(rows("staff")).isZero();
    assertThat(mayEdit("alice")).isTrue();
  }

  @Test
  void ownEngine_thatSeedsOnFirstUse_mayBeInjectedIntoAMigration() {
    start(OwnPatientEngine.class, Assigning.class, Jdbc.class, FLYWAY);

    assertThat(mayEdit("john")).isTrue();
  }

  @Test
  void failedMigration_stopsTheStart() {
    assertThatThrownBy(
            () ->
                start(
                    EarlyUser.class,
                    Jdbc.class,
                    "spring.sql.init.schema-locations=classpath:scripts/notes.sql"))
        .hasStackTraceContaining("INSERT INTO note");
  }
}
