package io.nrbac.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Manual;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands that the manual shows. */
class MigrationPageTest {
  @TempDir Path folder;

  @Test
  void everyImportWorks_andSplittingMovesTheRightsOfOneRole() throws IOException {
    write(
        "grants.csv", "namespace,role,resource,operation\nOrg,seller,Order,Read\nOrg,hr,Pay,Read");
    write("assignments.csv", "namespace,user,role\nOrg,sam,seller\nOrg,hal,hr");
    write("model.conf", CasbinImportTest.RBAC);
    write("policy.csv", "p, alice, /api/users, GET");
    write("shiro.ini", "[users]\nu = pw, r\n[roles]\nr = a:b");
    write("tree.yaml", Manual.blocks("migration.md", "yaml").get(0));
    Run last = null;
    for (String line : String.join("", Manual.blocks("migration.md", "sh")).lines().toList()) {
      String[] command = line.replaceAll(" (\\w+\\.\\w+)", " ~/$1").split(" > ~/", -1);
      last = Run.in(folder, "", command[0].substring("nrbac ".length()));
      assertThat(last.status()).as(line + last.err()).isEqualTo(line.contains("diff") ? 1 : 0);
      if (command.length > 1) {
        write(command[1], last.out().replaceAll("(?m)^Org(,.*seller)", "Org.Sales$1"));
      }
    }

    assertThat(last.lines())
        .filteredOn(line -> !line.contains("sam\tOrg.Sales:nrbac."))
        .containsExactlyInAnyOrder("-\tsam\tOrg:Order:Read", "+\tsam\tOrg.Sales:Order:Read");
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }
}
