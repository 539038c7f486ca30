package io.nrbac.project;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Fixtures;
import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is published: its POMs, its modules and its Javadoc. */
class ArtifactsIT {
  @Test
  void bom_hasEveryLibraryAtThisVersion_andNothingElse() {
    Path bom = Fixtures.PROJECT.resolve("nrbac-bom");
    assertThat(Modules.values(bom, "//dependency/artifactId"))
        .containsExactlyInAnyOrderElementsOf(
            Modules.libraries().stream().map(module -> module.getFileName().toString()).toList());
    assertThat(Modules.values(bom, "/project/version | /project/parent"))
        .containsExactly(Modules.version());
  }

  @Test
  void libraries_bringNoFrameworkAndNoDriver() {
    assertThat(
            Modules.libraries().stream()
                .flatMap(
                    module ->
                        Modules.values(
                            module,
                            "/project/dependencies/dependency[groupId!='io.nrbac' and"
                                + " not(scope='test' or scope='provided')]/artifactId")
                            .stream()))
        .containsExactlyInAnyOrder(
            "caffeine",
            "snakeyaml-engine",
            "commons-csv",
            "unboundid-ldapsdk",
            "jmustache",
            "gson");
  }

  @Test
  void modules_exportNothingInternal_exceptToEachOther() {
    for (Path library : Modules.libraries()) {
      ModuleDescriptor module =
          ModuleFinder.of(jar(library)).findAll().iterator().next().descriptor();
      assertThat(module.name()).startsWith("io.nrbac.");
      assertThat(module.exports())
          .allMatch(export -> export.isQualified() == export.source().contains(".internal"));
    }
  }

  /**
   * The core's six jars are all that it needs, here on the module path with a store and a driver.
   */
  @Test
  void application_runsOnTheModulePath(@TempDir Path folder) throws Exception {
    String modulePath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .filter(
                entry ->
                    Path.of(entry)
                        .getFileName()
                        .toString()
                        .matches(
                            "(nrbac-(core|jdbc)|caffeine|jspecify|snakeyaml-engine|commons-(csv|io|codec)|sqlite-jdbc)-[\\d.]+\\.jar"))
            .collect(Collectors.joining(File.pathSeparator));
    Files.writeString(folder.resolve("p.csv"), "namespace,user,role\nOrg,ann,Clerk");
    Path program =
        Files.writeString(
            folder.resolve("Main.java"),
            """
            class Main {
              public static void main(String[] args) {
                var policy = io.nrbac.PolicyDocument.builder().root("Org").admin("rita").add(java.nio.file.Path.of("p.csv")).build();
                try (var nrbac = io.nrbac.Nrbac.builder().store("p.db").seed(policy).open()) {
                  System.out.println(nrbac.getClass().getModule() + " " + nrbac.session("ann").hasRole("Org.Clerk"));
                }
              }
            }
            """);
    Process process =
        new ProcessBuilder(
                Fixtures.java(
                    "-p", modulePath, "--add-modules", "io.nrbac.jdbc", program.toString()))
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
        .contains("module io.nrbac.core true");
  }

  @Test
  void everyPublicType_hasJavadocThatStatesItsThreadSafety() throws IOException {
    List<String> documented = new ArrayList<>();
    for (Path library : Modules.libraries()) {
      for (Path file : Modules.files(library.resolve("src/main/java"), ".java")) {
        String source = Files.readString(file);
        int at = source.indexOf("\npublic ");
        if (at >= 0 && !file.toString().contains("internal")) {
          int javadoc = source.lastIndexOf("\n/**", at);
          assertThat(javadoc < 0 ? "" : source.substring(javadoc, at).replaceAll("\\s+\\* ", " "))
              .as(file.toString())
              .containsPattern("(?i)thread-safe|immutable|another thread");
          documented.add(file.getFileName().toString());
        }
      }
    }
    assertThat(documented).contains("Nrbac.java", "NrbacFilter.java");
  }

  private static Path jar(Path library) {
    return library
        .resolve("target")
        .resolve(library.getFileName() + "-" + Modules.version() + ".jar");
  }
}
