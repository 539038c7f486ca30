package io.nrbac.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nrbac.DeniedException;
import io.nrbac.Fixtures;
import io.nrbac.Manual;
import io.nrbac.Nrbac;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the manual's Java, and follows its links. */
class ManualTest {
  private static final String PROGRAM =
      """
      import io.nrbac.*;
      import io.nrbac.change.*;
      import io.nrbac.guard.*;
      import io.nrbac.review.*;
      import java.util.*;

      public class Example {
        public static void %s throws Exception {
          %s
        }
      }
      """;

  @TempDir Path folder;

  @Test
  void readme_example_givesWhatItsCommentsSay() throws Exception {
    String example =
        Manual.blocks("../README.md", "java")
            .get(0)
            .replace("policy.db", forJava(folder.resolve("policy.db")))
            .replace("scenarios/verynews.yaml", forJava(Fixtures.VERYNEWS))
            .replaceAll("(nrbac\\..*); +// (true|false)", "seen.add($1 == $2); //");
    List<Boolean> seen = new ArrayList<>();
    run("List<Boolean> seen", example, List.class, seen);
    assertThat(seen).containsExactly(true, true);
    assertThat(Manual.read("../README.md")).contains("nrbac-jdbc:" + Modules.version());
  }

  @Test
  void javaPage_examples_runOneAfterAnother() throws Exception {
    try (Nrbac nrbac = Fixtures.veryNews()) {
      run("Nrbac nrbac", String.join("", Manual.blocks("java.md", "java")), Nrbac.class, nrbac);
      assertThat(
              nrbac.session("alice").hasRole("Society.CL")
                  && nrbac.session("john").hasRole("Society.AE"))
          .isTrue();
    }
  }

  @Test
  void annotationsPage_example_letsAliceIn_andNobodyElse() throws Exception {
    String example = Manual.blocks("annotations.md", "java").get(0);
    try (Nrbac nrbac = Fixtures.veryNews()) {
      run("Nrbac nrbac", example, Nrbac.class, nrbac);
      assertThatThrownBy(
              () -> run("Nrbac nrbac", example.replace("alice", "john"), Nrbac.class, nrbac))
          .hasCauseInstanceOf(DeniedException.class);
    }
  }

  @Test
  void securityPage_example_letsAliceIn_andNobodyElse() throws Exception {
    String example = Manual.blocks("security.md", "java").get(0);
    try (Nrbac nrbac = Fixtures.veryNews()) {
      run("Nrbac nrbac", example, Nrbac.class, nrbac);
      assertThatThrownBy(
              () -> run("Nrbac nrbac", example.replace("alice", "john"), Nrbac.class, nrbac))
          .hasCauseInstanceOf(DeniedException.class);
    }
  }

  @Test
  void formatsPage_policy_imports() {
    try (Nrbac nrbac =
        Nrbac.builder().seed(Fixtures.yaml(Manual.blocks("formats.md", "yaml").get(0))).open()) {
      assertThat(
              List.of(
                  Fixtures.may(nrbac, "kim", "Sales:Order:Modify:42"),
                  Fixtures.may(nrbac, "kim", "Sales:Fax:Read")))
          .containsExactly(true, false);
    }
  }

  @Test
  void modelPage_namesClassesThatExist() {
    assertThat(
            Pattern.compile("`([a-z]+\\.[A-Z]\\w+)[.`]")
                .matcher(Manual.read("model.md").split("## The paper, in the code", -1)[1])
                .results()
                .map(name -> name.group(1)))
        .isNotEmpty()
        .allSatisfy(name -> assertThat(Class.forName("io.nrbac.internal." + name)).isNotNull());
  }

  @Test
  void everyLink_leadsToAFileAndAHeading_andTheReadmeListsEveryPage() throws IOException {
    Path readme = Fixtures.PROJECT.resolve("README.md");
    List<Path> pages = Modules.files(Fixtures.PROJECT.resolve("docs"), ".md");
    assertThat(pages)
        .allMatch(
            page -> Manual.read("../README.md").contains("(docs/" + page.getFileName() + ")"));
    for (Path page : Stream.concat(Stream.of(readme), pages.stream()).toList()) {
      Matcher link =
          Pattern.compile("]\\(([^)#:]*)(?:#([^)]*))?\\)").matcher(Files.readString(page));
      while (link.find()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertThat(target).as("a link of %s", page).exists();
        if (link.group(2) != null) {
          assertThat(
                  Files.readAllLines(target).stream()
                      .filter(line -> line.startsWith("#"))
                      .map(
                          heading ->
                              heading
                                  .toLowerCase(Locale.ROOT)
                                  .replaceAll("[^a-z0-9 -]", "")
                                  .strip()
                                  .replace(' ', '-')))
              .as("the headings that %s may link to", page)
              .contains(link.group(2));
        }
      }
    }
  }

  private void run(String parameter, String body, Class<?> type, Object argument) throws Exception {
    Path source =
        Files.writeString(
            folder.resolve("Example.java"), PROGRAM.formatted("run(" + parameter + ")", body));
    Manual.compile(source, folder);
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      loader.loadClass("Example").getMethod("run", type).invoke(null, argument);
    }
  }

  private static String forJava(Path path) {
    return path.toString().replace('\\', '/');
  }
}
