package io.nrbac.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ProgressTest {
  @Test
  void line_tellsHowMuchIsRead_andIsWipedAtTheEnd() throws IOException {
    StringWriter screen = new StringWriter();
    try (Progress progress =
        new Progress(new PrintWriter(screen), Duration.ofMillis(5), "Reading")) {
      InputStream in = progress.watching("a.csv", new ByteArrayInputStream(new byte[8]), 8);
      assertThat(in.readNBytes(2)).hasSize(2);
      await().until(() -> screen.toString().contains("Reading \"a.csv\": 25%"));
    }

    assertThat(screen.toString()).matches("(?s).*\r +\r").doesNotContain("\n");
  }
}
