package io.nrbac.stack;

import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Manual;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.boot.web.servlet.server.ConfigurableServletWebServerFactory;

/** The manual's JSP, compiled by Jasper. */
class JspTest {
  @Test
  void manualsPage_showsTheButtonOnlyToThoseWhoMayUseIt(@TempDir Path folder) throws IOException {
    Path root = Files.createDirectory(folder.resolve("webapp"));
    Files.writeString(
        root.resolve("page.jsp"),
        "<%@ taglib prefix='c' uri='jakarta.tags.core' %>"
            + Manual.blocks("servlet.md", "jsp").get(0));
    WebServerFactoryCustomizer<ConfigurableServletWebServerFactory> files = new DocumentRoot(root);
    try (App app =
        App.start(
            App.builder(
                    folder,
                    "GET *.jsp public\nGET /desk/{column}/** {+column}:Article:Read",
                    App.BasicLogin.class)
                .initializers(
                    context -> context.getBeanFactory().registerSingleton("files", files)))) {
      assertThat(
              Stream.of("alice", "wendy", "john", null)
                  .map(
                      user ->
                          app.as(user)
                              .get("/page.jsp?column=Society")
                              .body()
                              .replaceAll("(<[^>]*>|\\s)+", " ")
                              .strip()))
          .containsExactly("Edit Desk", "Desk", "", "");
    }
  }

  private record DocumentRoot(Path folder)
      implements WebServerFactoryCustomizer<ConfigurableServletWebServerFactory> {
    @Override
    public void customize(ConfigurableServletWebServerFactory server) {
      server.setDocumentRoot(folder.toFile());
    }
  }
}
