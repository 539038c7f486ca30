package io.nrbac.jdbc;

import static io.nrbac.Fixtures.as;
import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Fixtures;
import io.nrbac.Nrbac;
import io.nrbac.change.Refusal;
import io.nrbac.store.ReleasedNode;
import io.nrbac.store.Store;
import io.nrbac.store.StoreContract;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The SQL store's own classes of 0.1.0, on this version's core. They stand for any store that was
 * compiled against the interface of 0.1.0.
 */
class ReleasedStoreTest extends StoreContract {
  private static URLClassLoader released;

  @TempDir Path folder;

  @BeforeAll
  static void loadTheReleasedClasses() throws IOException {
    released =
        new URLClassLoader(
            new URL[] {ReleasedNode.jar().toUri().toURL()}, JdbcStore.class.getClassLoader()) {
          @Override
          protected synchronized Class<?> loadClass(String name, boolean resolve)
              throws ClassNotFoundException {
            if (!name.startsWith("io.nrbac.jdbc.")) {
              return super.loadClass(name, resolve);
            }
            Class<?> loaded = findLoadedClass(name);
            return loaded != null ? loaded : findClass(name);
          }
        };
  }

  @AfterAll
  static void closeTheJar() throws IOException {
    if (released != null) {
      released.close();
    }
  }

  @Override
  protected Store open() {
    try {
      Class<?> type = released.loadClass(JdbcStore.class.getName());
      Object builder =
          type.getMethod("at", String.class).invoke(null, folder.resolve("p.db").toString());
      return (Store) type.getMethod("open").invoke(builder);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("The store of 0.1.0 cannot be opened.", e);
    }
  }

  @Test
  void disabledUser_isDeletedWithoutAMarker_andALaterTypeIsRefused() {
    Nrbac nrbac = node();

    assertThat(as(nrbac, "rita", "disable-user ann", "delete-user ann")).isEqualTo(2);
    assertThat(Fixtures.refusal(nrbac, "rita", "set-undeclared-users nothing").code())
        .isEqualTo(Refusal.OLD_SCHEMA);
  }
}
