package io.nrbac.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.nrbac.DeniedException;
import io.nrbac.Fixtures;
import io.nrbac.Nrbac;
import io.nrbac.Permission;
import io.nrbac.RequiresAccess;
import io.nrbac.Session;
import io.nrbac.guard.GuardTable.Archive;
import io.nrbac.guard.GuardTable.Desk;
import io.nrbac.internal.guard.GuardedType;
import io.nrbac.internal.guard.Interception;
import io.nrbac.internal.guard.PermissionTemplate;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GuardedProxyTest {
  private final Nrbac nrbac = Fixtures.veryNews();

  @AfterEach
  void close() {
    nrbac.close();
  }

  @Test
  void table() {
    Desk desk = GuardedProxy.of(Desk.class, new GuardTable.PlainDesk());
    Archive archive = GuardedProxy.of(Archive.class, new GuardTable.PlainArchive());

    GuardTable.verify(
        (user, place, column) -> {
          DeniedException denial =
              catchThrowableOfType(
                  DeniedException.class,
                  () ->
                      AccessContext.callAs(
                          user == null ? null : nrbac.session(user),
                          () -> GuardTable.call(desk, archive, place, column)));
          return denial == null
              ? 200
              : denial.reason() == DeniedException.Reason.ANONYMOUS ? 401 : 403;
        });
    assertThat(AccessContext.session()).isEmpty();
  }

  public record Article(String column, Long id) {}

  interface Saver {
    @RequiresAccess("{+article.column}:Article:Modify:{article.id}")
    void save(Article article) throws IOException;
  }

  @Test
  void property_isRead_aNullOnTheWayDenies_andTheTargetsExceptionIsItsOwn() {
    Saver saver =
        GuardedProxy.of(
            Saver.class,
            article -> {
              throw new IOException("reached");
            });

    AccessContext.runAs(
        nrbac.session("alice"),
        () -> {
          assertThatThrownBy(() -> saver.save(new Article("Society", 1L)))
              .isInstanceOf(IOException.class);
          assertThat(Arrays.asList(new Article("Military", 1L), new Article("Society", null), null))
              .allSatisfy(
                  article ->
                      assertThatThrownBy(() -> saver.save(article))
                          .isInstanceOf(DeniedException.class));
        });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {x}:Article:Read      | Society.Focus | Society\\.Focus:Article:Read
          {+x}:Article:Read     | Society.Focus | Society.Focus:Article:Read
          {+x}:Article:Read     | a:b,*\\       | a\\:b\\,\\*\\\\:Article:Read
          Society:{x}:Read      | *             | Society:\\*:Read
          Society:A:Read:{x}    | a:b\\,{x}     | Society:A:Read:a:b\\,{x}
          Society:A:Read:id-{x} | ''            |
          {+x}:Article:Read     | Society..     |
          """)
  void template_neverReadsAValueAsSyntax(String template, String value, String permission) {
    assertThat(PermissionTemplate.parse(template).expand(name -> value))
        .isEqualTo(Optional.ofNullable(permission).map(Permission::parse));
  }

  @Test
  void carry_takesTheSessionToAnotherThread_andLeavesNothingThere() throws Exception {
    ExecutorService pool = Executors.newSingleThreadExecutor();
    List<String> seen = new CopyOnWriteArrayList<>();
    Runnable look = () -> seen.add(AccessContext.session().map(Session::user).orElse("nobody"));

    pool.submit(AccessContext.callAs(nrbac.session("alice"), () -> AccessContext.carry(look)))
        .get();
    pool.submit(look).get();
    pool.shutdown();
    assertThat(seen).containsExactly("alice", "nobody");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '\'',
      textBlock =
          """
          -parameters | @RequiresAccess("{colum}:A:B") public void m(String column) {}     | Did you mean "column"?
          -parameters | @RequiresAccess("{c.size}:A:B") public void m(String c) {}         | no property "size"
          -parameters | @RequiresAccess("{c}:A:B") public void m(String[] c) {}            | not one name
          -parameters | @RequiresAccess("A:B") public void m() {}                          | Namespace:Resource:Operation
          -parameters | @RequiresAccess("A:{+c}:B") public void m(String c) {}             | Write {c}
          -parameters | @RequiresAccess({}) public void m() {}                             | Give at least one
          -parameters | @RequiresAccess("A:B:C") private void m() {}                       | Make it a public instance method
          -parameters | @RequiresAccess("A:B:C") public static void m() {}                 | Make it a public instance method
          -parameters | @RequiresAccess("A:B:C") public final void m() {}                  | Remove final
          -g          | @RequiresAccess("{c}:A:B") public void m(String c) {}              | Compile it with -parameters
          """)
  void annotationThatCannotBeEnforced_failsAtStartUp_namingTheMethodAndTheCure(
      String flag, String method, String cure, @TempDir Path folder) throws Exception {
    Path source =
        Files.writeString(
            folder.resolve("Bean.java"),
            "import io.nrbac.RequiresAccess; public class Bean { " + method + " }");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    flag,
                    "-proc:none",
                    "-cp",
                    "target/classes",
                    source.toString()))
        .isZero();

    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      assertThatThrownBy(() -> GuardedType.of(loader.loadClass("Bean"), Interception.SUBCLASS))
          .isInstanceOf(IllegalStateException.class)
          .hasMessageContainingAll("Bean.m(", cure);
    }
  }

  static class Wider implements Runnable {
    @Override
    public void run() {}

    @RequiresAccess("A:B:C")
    public void more() {}
  }

  @Test
  void methodOutsideTheInterface_failsAtStartUp() {
    assertThatThrownBy(() -> GuardedProxy.of(Runnable.class, new Wider()))
        .hasMessageContainingAll("Wider.more()", "Declare it there");
  }

  @RequiresAccess("{+column}:Article:Read")
  interface Finder {
    String all(String column);
  }

  interface Counter {
    int count(String column);
  }

  interface TitleFinder extends Finder, Counter {
    @Override
    default String all(String column) {
      return "all";
    }

    @Override
    int count(String column);

    default String byTitle(String title, String column) {
      return title;
    }
  }

  @Test
  void annotationOnAnInterface_coversTheMethodsOfInterfacesThatExtendIt() {
    TitleFinder finder = GuardedProxy.of(TitleFinder.class, column -> 1);

    AccessContext.runAs(
        nrbac.session("alice"),
        () -> {
          assertThat(finder.byTitle("Rain", "Society")).isEqualTo("Rain");
          assertThatThrownBy(() -> finder.byTitle("Society", "Military"))
              .isInstanceOf(DeniedException.class);
          assertThatThrownBy(() -> finder.count("Military")).isInstanceOf(DeniedException.class);
        });
  }
}
