package io.nrbac.stack.data;

import static io.nrbac.Fixtures.as;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import io.nrbac.Fixtures;
import io.nrbac.change.RefusedException;
import io.nrbac.review.Paging;
import io.nrbac.store.StoreException;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Primary;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.LazyConnectionDataSourceProxy;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.orm.jpa.EntityManagerHolder;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Changes beside the application's own transactions. Every wait for a lock or a connection is set
 * to an hour, so a refusal that did not come at once would never come.
 */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TransactionsTest extends Stack {
  static class Pool {
    @Bean
    HikariDataSource pool(@Value("${test.url}") String url, @Value("${test.size}") int size) {
      HikariDataSource pool = new HikariDataSource();
      pool.setJdbcUrl(url);
      pool.setMaximumPoolSize(size);
      pool.setConnectionTimeout(3_600_000);
      return pool;
    }

    @Bean(destroyMethod = "")
    @Primary
    DataSource dataSource(HikariDataSource pool, @Value("${test.proxy}") String proxy) {
      return switch (proxy) {
        case "aware" -> new TransactionAwareDataSourceProxy(pool);
        case "lazy" -> new LazyConnectionDataSourceProxy(pool);
        case "both" -> new TransactionAwareDataSourceProxy(new LazyConnectionDataSourceProxy(pool));
        default -> pool;
      };
    }
  }

  private void startOn(String database, int size, String proxy, boolean jpa, Object... more) {
    String sqlite = "jdbc:sqlite:" + folder.resolve("app.db") + "?busy_timeout=3600000";
    String url =
        switch (database) {
          case "sqlite" -> sqlite;
          case "wal" -> sqlite + "&journal_mode=WAL";
          case "immediate" -> sqlite + "&transaction_mode=IMMEDIATE";
          default -> "jdbc:h2:mem:" + folder.getFileName();
        };
    start(
        Pool.class,
        jpa ? Jpa.class : Jdbc.class,
        more,
        "test.url=" + url,
        "test.size=" + size,
        "test.proxy=" + proxy,
        // These tests write their own SQL, so any dialect will do.
        "spring.jpa.database-platform=org.hibernate.dialect.H2Dialect",
        "spring.jpa.properties.hibernate.boot.allow_jdbc_metadata_access=false",
        "spring.sql.init.mode=always",
        "spring.sql.init.schema-locations=classpath:scripts/staff.sql");
  }

  private void inTransaction(Consumer<TransactionStatus> work) {
    context.getBean(TransactionTemplate.class).executeWithoutResult(work);
  }

  private void insert(String name) {
    context.getBean(JdbcTemplate.class).update("INSERT INTO staff VALUES (?)", name);
  }

  private void assignJohn() {
    as(nrbac(), "sam", "assign john Society.AE");
  }

  private void assertRefused() {
    assertThatThrownBy(this::assignJohn)
        .isInstanceOf(StoreException.class)
        .hasMessageContainingAll(
            "inside a transaction of the application",
            "after that transaction has committed",
            "Nothing was changed.")
        .hasMessageNotContaining("not confirmed");
  }

  @ParameterizedTest
  @CsvSource({
    "sqlite, 4, none, false",
    "sqlite, 4, none, true",
    "sqlite, 4, aware, false",
    "sqlite, 4, lazy, false",
    "sqlite, 1, none, false",
    "sqlite, 1, both, true",
    "wal, 4, none, false",
    "wal, 1, none, false",
    "immediate, 4, none, false",
    "h2, 1, aware, false",
    "h2, 1, none, true"
  })
  void changeThatWouldWaitForItsOwnTransaction_isRefusedAtOnce_andTheTransactionGoesOn(
      String database, int size, String proxy, boolean jpa) {
    startOn(database, size, proxy, jpa);

    inTransaction(
        status -> {
          insert("kept");
          assertRefused();
          assertThat(nrbac().asOperator().audit(Paging.first(1)).items()).hasSize(1);
          assertThat(mayEdit("alice")).isTrue();
        });
    inTransaction(
        status -> {
          insert("undone");
          assertRefused();
          status.setRollbackOnly();
        });

    assertThat(rows("staff")).isEqualTo(1);
    assertThat(rows("nrbac_commit")).isEqualTo(1);
    assignJohn();
    assertThat(mayEdit("john")).isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void transactionThatHasOnlyRead_blocksAChangeToo_butNoDryRun(int size) {
    startOn("sqlite", size, "none", false);

    inTransaction(
        status -> {
          rows("staff");
          assertRefused();
          assertThat(
                  nrbac()
                      .session("sam")
                      .administration()
                      .dryRun(Fixtures.changes("assign john Society.AE"), Paging.ALL)
                      .items())
              .isNotEmpty();
        });
    assertThat(
            context
                .getBean(JdbcTemplate.class)
                .queryForObject("PRAGMA busy_timeout", Integer.class))
        .isEqualTo(3_600_000);
  }

  @Test
  void changeThatNoLockIsInTheWayOf_isStillMade() {
    startOn("wal", 4, "none", false);

    inTransaction(
        status -> {
          as(nrbac(), "sam", "unassign alice Society.AE");
          rows("staff");
          assignJohn();
        });
    assertThat(List.of(mayEdit("alice"), mayEdit("john"))).containsExactly(false, true);
  }

  @ParameterizedTest
  @CsvSource({"aware, false", "lazy, false", "both, false", "aware, true"})
  void change_neitherCommitsNorRollsBackTheApplicationsTransaction(String proxy, boolean jpa) {
    startOn("h2", 4, proxy, jpa);

    inTransaction(
        status -> {
          insert("undone");
          assignJohn();
          status.setRollbackOnly();
        });
    assertThat(rows("staff")).isZero();
    assertThat(rows("nrbac_commit")).isEqualTo(2);

    context
        .getBean(JdbcTemplate.class)
        .update("INSERT INTO nrbac_audit VALUES (3, 0, '', '', 1, '', 'in the way')");
    inTransaction(
        status -> {
          insert("kept");
          assertThatThrownBy(() -> as(nrbac(), "sam", "unassign john Society.AE"))
              .isInstanceOf(StoreException.class);
        });
    assertThat(rows("staff")).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "sqlite, 4, aware, false",
    "sqlite, 1, none, false",
    "sqlite, 1, lazy, true",
    "wal, 1, none, false",
    "h2, 1, none, true"
  })
  void bothWaysOfTheManual_changeThePolicyAfterTheCommit(
      String database, int size, String proxy, boolean jpa) throws Exception {
    Class<?> type = fromManual("spring-data.md", "Hiring");
    startOn(database, size, proxy, jpa, type);
    Object hiring = context.getBean(type);

    callAs("sam", hiring, "hire", "john");
    callAs("sam", hiring, "hireInsideATransaction", "eve");
    assertThat(List.of(mayEdit("john"), mayEdit("eve"))).containsOnly(true);
    for (String way : List.of("hire", "hireInsideATransaction")) {
      assertThatThrownBy(() -> callAs("sam", hiring, way, "unknown to " + way))
          .isInstanceOf(RefusedException.class);
    }
    assertThat(rows("staff")).isEqualTo(4);
  }

  @ParameterizedTest
  @CsvSource({"h2, 1", "immediate, 4"})
  void afterCommit_whereTheConnectionIsStillInTheWay_isRefusedAtOnce(String database, int size) {
    startOn(database, size, "none", false);

    inTransaction(
        status ->
            TransactionSynchronizationManager.registerSynchronization(
                new TransactionSynchronization() {
                  @Override
                  public void afterCommit() {
                    assertRefused();
                  }
                }));
    assertThat(mayEdit("john")).isFalse();
  }

  @Test
  void openInView_whichKeepsThePoolsOnlyConnection_letsAChangeUseIt() {
    startOn("sqlite", 1, "none", true);
    EntityManagerFactory factory = context.getBean(EntityManagerFactory.class);

    // This is what Spring MVC's interceptor does around each request.
    try (EntityManager manager = factory.createEntityManager()) {
      TransactionSynchronizationManager.bindResource(factory, new EntityManagerHolder(manager));
      try {
        inTransaction(status -> insert("first"));
        assignJohn();
        inTransaction(status -> insert("second"));
      } finally {
        TransactionSynchronizationManager.unbindResource(factory);
      }
    }
    assertThat(rows("staff")).isEqualTo(2);
    assertThat(rows("nrbac_commit")).isEqualTo(2);
  }
}
