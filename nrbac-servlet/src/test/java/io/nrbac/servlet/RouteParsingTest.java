package io.nrbac.servlet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.internal.text.TextInput;
import io.nrbac.internal.text.Words;
import io.nrbac.servlet.internal.PathPattern;
import io.nrbac.servlet.internal.RequestPath;
import io.nrbac.servlet.internal.Route;
import io.nrbac.servlet.internal.Routes;
import io.nrbac.text.InputException;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Seeded properties of the routes file and of request paths. */
class RouteParsingTest {
  private static final List<String> PIECES =
      List.of(
          "/", "/", "/", "a", "B", "社", "*", "**", ".", "..", ".jsp", "{x}", "{+x}", "{", "}", ":",
          ",", "\\", "%", "%2e", "%41", ";", "#", "?", " ", "\"", "\n");

  private final Random random = new Random(8);

  @Test
  void route_isReadAsItWasWritten_andMatchesItsOwnPath() {
    for (int i = 0; i < 500; i++) {
      List<PathPattern.Segment> segments = new ArrayList<>();
      StringBuilder pattern = new StringBuilder();
      StringBuilder path = new StringBuilder();
      for (int depth = random.nextInt(4); depth >= 0; depth--) {
        boolean literal = depth > 0 && random.nextBoolean();
        String name = any(List.of("a", "a b", "社", "x\"y", ".z", "a:b,c"));
        segments.add(new PathPattern.Segment(literal, literal ? name : "v" + depth));
        pattern.append(literal ? "/" + name : "/{v" + depth + "}");
        path.append('/').append(name);
      }
      boolean deep = random.nextBoolean();
      String line = Words.join(List.of("GET,POST", pattern + (deep ? "/**" : ""), "N:R:O:{v0}"));
      RequestPath asked = RequestPath.ofDecoded(path.toString()).orElseThrow();
      Route route = read(line).match("POST", asked).routes().get(0);

      assertThat(route.pattern()).isEqualTo(new PathPattern(segments, deep, "", false));
      assertThat(route.template().expand(route.values("POST", asked)).orElseThrow().instance())
          .contains(asked.segments().get(segments.size() - 1));
    }
  }

  @Test
  void anyText_isReadOrRefusedAtItsLine() {
    int accepted = 0;
    for (int i = 0; i < 5000; i++) {
      String line =
          any(List.of("GET", "*", text()))
              + " /"
              + text()
              + " "
              + any(List.of("public", "A:B:" + text()));
      try {
        Routes routes = read(line);
        RequestPath.ofRaw("/" + text()).ifPresent(path -> routes.match("GET", path));
        accepted++;
      } catch (InputException e) {
        assertThat(e).hasMessageMatching("(?s)r:\\d+: .+");
      }
    }
    assertThat(accepted).isGreaterThan(100);
  }

  @Test
  void plainUri_needsNoCanonicalization() {
    List<String> plain =
        Stream.generate(() -> "/" + text()).limit(20_000).filter(RequestPath::isPlain).toList();

    assertThat(plain)
        .hasSizeGreaterThan(1000)
        .allSatisfy(
            uri ->
                assertThat(RequestPath.ofRaw(uri))
                    .isPresent()
                    .isEqualTo(RequestPath.ofDecoded(uri)));
  }

  private static Routes read(String text) {
    return Routes.read(TextInput.of("r", new ByteArrayInputStream(text.getBytes(UTF_8)), null));
  }

  private String text() {
    return Stream.generate(() -> any(PIECES))
        .limit(random.nextInt(6))
        .collect(Collectors.joining());
  }

  private String any(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
