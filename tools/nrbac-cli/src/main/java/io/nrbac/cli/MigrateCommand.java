package io.nrbac.cli;

import io.nrbac.Migration;
import io.nrbac.Nrbac;
import io.nrbac.store.StoreException;
import java.util.logging.Level;
import java.util.logging.Logger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "migrate",
    description =
        "Brings a store of 0.1.0 up to this version's schema, whole or not at all. Nodes of 0.1.0"
            + " then stop following it, so upgrade them first.")
final class MigrateCommand extends Subcommand {
  @Mixin StoreOptions store = new StoreOptions();

  @Override
  int run() {
    try (Nrbac nrbac = openQuietly()) {
      Migration migration = nrbac.asOperator().migrate();
      long revision = nrbac.revision();
      if (!migration.migrated() && revision == 0) {
        throw new StoreException(
            "There is no policy in the store. Check the location. A store that nrbac import creates"
                + " needs no migration.");
      }
      result(
          migration.migrated()
              ? "migrated: revision " + revision + ", markers " + migration.markers()
              : "nothing to migrate",
          new Fields()
              .put("migrated", migration.migrated())
              .put("revision", revision)
              .put("markers", migration.markers()));
      return Exit.YES;
    }
  }

  /** Opens the store without the warning that asks for this very command. */
  private Nrbac openQuietly() {
    Logger warnings = Logger.getLogger("io.nrbac.schema");
    Level level = warnings.getLevel();
    warnings.setLevel(Level.OFF);
    try {
      // Tables that were made by hand may need migrating before they have a policy.
      return store.openEvenIfEmpty();
    } finally {
      warnings.setLevel(level);
    }
  }
}
