package io.nrbac.servlet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nrbac.Fixtures;
import io.nrbac.internal.text.TextInput;
import io.nrbac.servlet.internal.RequestPath;
import io.nrbac.servlet.internal.Routes;
import io.nrbac.servlet.internal.RoutesFile;
import io.nrbac.text.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RoutesTest {
  private static final List<String> LINES =
      List.of(
          "* /** public",
          "GET /a/** A:A:A",
          "GET /a/b B:B:B",
          "* /a/b C:C:C",
          "GET /a/{x} D:D:D",
          "GET /a/*.gz E:E:E",
          "GET /a/*.tar.gz F:F:F",
          "GET *.jsp G:G:G",
          "GET /a/open public",
          "HEAD /a/b H:H:H",
          "GET /{x}/b I:I:I");

  @ParameterizedTest
  @CsvSource({
    "GET,/a/b,B",
    "HEAD,/a/b,H",
    "POST,/a/b,C",
    "HEAD,/a/c,D",
    "GET,/a,A",
    "GET,/a/c/d,A",
    "GET,/a/c.gz,E",
    "GET,/a/c.tar.gz,F",
    "GET,/x/y/z.jsp,G",
    "GET,/z/b,I",
    "GET,/a/open,public",
    "GET,/z,public",
    "GET,/a/OPEN,public D",
    "GET,/A/open,public D A public",
    "GET,/a/b/,B D A",
    "GET,/x/Z.JSP,G public",
    "POST,/a/b/,C public"
  })
  void match_isTheMostSpecificWhateverTheOrder_andAVariantKeepsTheGuard(
      String method, String path, String rules) {
    List<String> lines = new ArrayList<>(LINES);
    for (int seed = 0; seed < 10; seed++) {
      Collections.shuffle(lines, new Random(seed));
      Routes.Match match =
          read(String.join("\n", lines)).match(method, RequestPath.ofDecoded(path).orElseThrow());

      assertThat(
              match.routes().stream()
                  .map(
                      route ->
                          route.isPublic() ? "public" : route.template().toString().substring(0, 1))
                  .collect(Collectors.joining(" ")))
          .isEqualTo(rules);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          GET,PUT /A/{y} public   | line 1 and line 2
          GET /b                  | three words
          GET, PUT /b public      | three words
          GTE /b public           | Did you mean "GET"?
          GET b public            | must begin with /
          GET /b/**/c public      | only at the end
          GET /b/x{id} public     | whole segment
          GET /b/%41 public       | decoded path
          GET /{x}/{x} public     | two variables
          GET /b anonymous        | Write public, authenticated
          GET /{id} A:B:C:{ids}   | Did you mean "id"?
          GET /b A:*:Read         | cannot stand for every resource
          """)
  void read_malformedRoute_saysWhereAndWhatToWrite(String line, String cure) {
    assertThatThrownBy(() -> read("GET /a/{x} public # fine\n" + line))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("r:2: ")
        .hasMessageContaining(cure);
  }

  /** The containers refuse most of these themselves; the filter must not depend on that. */
  @Test
  void canonicalization_isTheSpecifications() throws IOException {
    assertThat(
            Files.readAllLines(Fixtures.data("servlet-uris.tsv")).stream()
                .skip(1)
                .map(line -> line.split("\t", -1)))
        .hasSize(84)
        .allSatisfy(
            row ->
                assertThat(
                        RequestPath.ofRaw(row[0].replaceFirst("\\?[^#]*$", ""))
                            .map(RequestPath::toString)
                            .orElse(""))
                    .as(row[0])
                    .isEqualTo(row[1]));
  }

  private static Routes read(String text) {
    return Routes.read(TextInput.of("r", new ByteArrayInputStream(text.getBytes(UTF_8)), null));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "* / public",
        "GET,POST /a/{b}/*/ authenticated",
        "GET /a/**/*.pdf A:B:{@method}",
        "PUT /*.css public"
      })
  void route_isListedAsItWasWritten(String line) {
    assertThat(read(line).all()).singleElement().hasToString(line);
  }

  @Test
  void summary_countsThePublicRoutes_andSaysWhatHappensToOtherPaths() {
    assertThat(read("GET /a public").summary(true))
        .matches("1 route from .* \\(1 public; other paths are let through\\)");
    assertThat(read("GET /a public\nGET /b authenticated").summary(false))
        .matches("2 routes from .* \\(1 public; other paths are denied\\)");
    assertThat(RoutesFile.read("none", null).summary(true))
        .isEqualTo("no routes, so every path is let through");
  }

  @ParameterizedTest
  @CsvSource({
    "GET, /nrbac/roles, ROUTED, the console",
    "GET, /NRBAC/roles, UNMATCHED, the console",
    "GET, /nrbac/api/x, ROUTED, :1",
    "CONNECT, /nrbac/api/x, ROUTED, :1",
    "POST, /nrbac/api/x, OTHER_METHODS, ''",
    "GET, /other, UNMATCHED, ''"
  })
  void console_hasARouteOnlyWhereTheFileHasNone(
      String method, String path, Routes.Coverage coverage, String place) {
    Routes routes = read("GET /nrbac/api/** A:B:Read").withConsole("/nrbac");
    Routes.Match match = routes.match(method, RequestPath.ofDecoded(path).orElseThrow());

    assertThat(match.coverage()).isEqualTo(coverage);
    assertThat(
            match.routes().stream()
                .map(route -> routes.place(route).replaceFirst(".*:", ":"))
                .findFirst()
                .orElse(""))
        .isEqualTo(place);
  }

  @Test
  void routesFile_isFoundByEachKindOfLocation(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("my routes"), "GET /a public");
    String relative = Path.of("").toAbsolutePath().relativize(file).toString();

    assertThat(
            List.of(
                file.toString(),
                relative,
                "file:" + file,
                "file:" + relative.replace(" ", "%20"),
                file.toUri().toString()))
        .allSatisfy(location -> assertThat(RoutesFile.read(location, null).all()).hasSize(1));
    assertThat(List.of("file:no such", "classpath:/missing", "missing\0"))
        .allSatisfy(
            location ->
                assertThatThrownBy(() -> RoutesFile.read(location, null))
                    .hasMessageContaining("no such routes file"));
  }
}
