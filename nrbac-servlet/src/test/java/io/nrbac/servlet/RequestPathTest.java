package io.nrbac.servlet;

import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.servlet.internal.RequestPath;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequestPathTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /                | /
          /a/b/            | /a/b/
          /a;x=1/b;y       | /a/b
          /a/;x            | /a/
          /a/./b/../c      | /a/c
          /a//b            | /a/b
          /%E7%84%A6%20x   | /焦 x
          /a/;x/b          | refused
          /;x/a            | refused
          /a;%zz           | refused
          /a;%2F/b         | refused
          /a/..;x/b        | refused
          /a/%2e%2e/b      | refused
          /../a            | refused
          /a%2Fb           | refused
          /a%5Cb           | refused
          /a%00            | refused
          /a%E7            | refused
          /a%4             | refused
          /a#b             | refused
          a/b              | refused
          """)
  void rawUri_isCanonicalizedOrRefused(String uri, String path) {
    assertThat(RequestPath.ofRaw(uri).map(RequestPath::toString).orElse("refused")).isEqualTo(path);
  }

  @Test
  void plainUri_isOneWithNothingToDecodeOrTidy() {
    assertThat(List.of("/", "/a/b.c/", "/!~")).allMatch(RequestPath::isPlain);
    assertThat(List.of("", "a", "/a b", "/é", "/%41", "/a;b", "/a#", "/a\\", "/a//", "/a/."))
        .noneMatch(RequestPath::isPlain);
  }

  @Test
  void folders_andWhatIsBelowThem() {
    assertThat(Stream.of("/", "/a/", "/a").map(RequestPathTest::path).map(RequestPath::isFolder))
        .containsExactly(true, true, false);
    assertThat(Stream.of("/a/b", "/a/", "/c/b", "/").map(each -> path(each).isBelow(path("/a/"))))
        .containsExactly(true, false, false, false);
  }

  @Test
  void contextPath_isSkippedBySegments() {
    assertThat(
            List.of(
                path("/app/a/").skip(1),
                path("/app/a").skip(1),
                path("/app/").skip(1),
                path("/a/").skip(0)))
        .containsExactly(path("/a/"), path("/a"), path("/"), path("/a/"));
  }

  private static RequestPath path(String text) {
    return RequestPath.ofDecoded(text).orElseThrow();
  }
}
