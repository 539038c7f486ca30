package io.nrbac.jdbc;

import com.zaxxer.hikari.HikariDataSource;
import io.nrbac.store.Store;
import io.nrbac.store.StoreContract;
import java.nio.file.Path;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** The contract on embedded H2, with the settings that applications give it. */
@ParameterizedClass
@CsvSource({
  "false, mem:NAME",
  "false, file:FILE",
  "true, file:FILE;IGNORECASE=TRUE",
  "true, mem:NAME;MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE;DEFAULT_NULL_ORDERING=HIGH",
  "true,"
      + " mem:NAME;MODE=MySQL;DATABASE_TO_LOWER=TRUE;CASE_INSENSITIVE_IDENTIFIERS=TRUE;IGNORECASE=TRUE",
  "true, mem:NAME;MODE=MSSQLServer;DATABASE_TO_UPPER=FALSE;COLLATION=ENGLISH STRENGTH PRIMARY",
  "true, mem:NAME;MODE=Oracle"
})
class H2ModesTest extends StoreContract {
  @Parameter(0)
  boolean pooled;

  @Parameter(1)
  String form;

  private String url;
  private HikariDataSource pool;

  @BeforeEach
  void locate(@TempDir Path folder) {
    url =
        "jdbc:h2:"
            + form.replace("NAME", UUID.randomUUID().toString())
                .replace("FILE", folder.resolve("policy").toString());
    if (pooled) {
      pool = closing(new HikariDataSource());
      pool.setJdbcUrl(url);
    }
  }

  @Override
  protected Store open() {
    return (pooled ? JdbcStore.on(pool) : JdbcStore.at(url)).open();
  }
}
