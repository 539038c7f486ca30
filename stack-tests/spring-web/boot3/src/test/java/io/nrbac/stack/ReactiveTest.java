package io.nrbac.stack;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReactiveTest {
  @Test
  void routesUnderWebFlux_stopTheStart(@TempDir Path folder) {
    assertThatThrownBy(
            () ->
                App.start(
                        App.builder(folder, "GET /** authenticated"),
                        "spring.main.web-application-type=reactive")
                    .close())
        .hasStackTraceContaining("this is a WebFlux application");
  }
}
