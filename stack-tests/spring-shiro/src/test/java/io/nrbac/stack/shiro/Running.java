package io.nrbac.stack.shiro;

import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Browser;
import io.nrbac.Fixtures;
import io.nrbac.Manual;
import io.nrbac.Nrbac;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;

/** A started {@link Newsroom}, whose policy is in its own data source. */
record Running(ConfigurableApplicationContext context) implements AutoCloseable {
  /** Returns the manual's lines for Spring Boot. */
  static List<String> manual() {
    List<String> lines =
        Manual.blocks("shiro.md", "properties")
            .get(0)
            .replace("classpath:policy.yaml", Fixtures.VERYNEWS.toString())
            .lines()
            .toList();
    assertThat(lines).hasSizeLessThanOrEqualTo(5);
    return lines.stream().filter(line -> !line.startsWith("#")).toList();
  }

  static Running start(Path folder, List<String> properties, Class<?>... wiring) {
    return new Running(
        new SpringApplicationBuilder(Newsroom.class)
            .sources(wiring)
            .properties(
                "server.port=0",
                "server.address=127.0.0.1",
                "server.shutdown=immediate",
                "server.servlet.session.tracking-modes=cookie",
                "spring.main.banner-mode=off",
                "logging.level.root=error",
                "spring.datasource.url=jdbc:sqlite:" + folder.resolve("app.db"))
            .properties(properties.toArray(String[]::new))
            .run());
  }

  static List<String> with(List<String> properties, String... more) {
    return Stream.concat(properties.stream(), Stream.of(more)).toList();
  }

  Nrbac nrbac() {
    return context.getBean(Nrbac.class);
  }

  Browser anonymous() {
    return new Browser(
        context.getEnvironment().getRequiredProperty("local.server.port", Integer.class), "");
  }

  Browser signedIn(String user) {
    Browser browser = anonymous();
    assertThat(browser.post("/login", "name", user, "password", "pw").statusCode()).isEqualTo(200);
    return browser;
  }

  @Override
  public void close() {
    context.close();
  }
}
