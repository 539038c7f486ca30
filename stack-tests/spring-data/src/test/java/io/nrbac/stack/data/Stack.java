package io.nrbac.stack.data;

import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Fixtures;
import io.nrbac.Manual;
import io.nrbac.Nrbac;
import io.nrbac.guard.AccessContext;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.util.ReflectionUtils;

/**
 * Starts Boot applications on VeryNews's policy. The database is H2 in memory, unless it is set.
 */
abstract class Stack {
  static final String EDIT = "Society:Article:Modify";

  private static final String IMPORTS =
      """
      package io.nrbac.stack.data;
      import io.nrbac.*;
      import io.nrbac.change.*;
      import io.nrbac.jdbc.*;
      import io.nrbac.review.*;
      import java.time.*;
      import java.util.*;
      import javax.sql.DataSource;
      import org.springframework.context.annotation.*;
      import org.springframework.jdbc.core.*;
      import org.springframework.stereotype.*;
      import org.springframework.transaction.annotation.*;
      import org.springframework.transaction.support.*;
      """;

  /** Without JPA, which is slow to start. Boot 3 and Boot 4 have different names for it. */
  @EnableAutoConfiguration(
      excludeName = {
        "org.springframework.boot.autoconfigure.orm.jpa.HibernateJpaAutoConfiguration",
        "org.springframework.boot.autoconfigure.data.jpa.JpaRepositoriesAutoConfiguration",
        "org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration",
        "org.springframework.boot.data.jpa.autoconfigure.DataJpaRepositoriesAutoConfiguration"
      })
  static class Jdbc {}

  @EnableAutoConfiguration
  static class Jpa {}

  @TempDir Path folder;
  ConfigurableApplicationContext context;

  @BeforeAll
  static void checkVersion() {
    assertThat(SpringBootVersion.getVersion())
        .startsWith(System.getProperty("expected.version", "3.5"));
  }

  @AfterEach
  void stop() {
    if (context != null) {
      context.close();
    }
  }

  /** Takes the application's classes, and its properties as strings. */
  void start(Object... parts) {
    SpringApplicationBuilder application = new SpringApplicationBuilder();
    List<String> arguments = new ArrayList<>();
    for (Object part :
        Stream.of(parts)
            .flatMap(each -> each instanceof Object[] many ? Stream.of(many) : Stream.of(each))
            .toList()) {
      if (part instanceof Class<?> source) {
        application.sources(source);
      } else {
        arguments.add("--" + part);
      }
    }
    context = application.run(arguments.toArray(String[]::new));
  }

  Nrbac nrbac() {
    return context.getBean(Nrbac.class);
  }

  boolean mayEdit(String user) {
    return Fixtures.may(nrbac(), user, EDIT);
  }

  int rows(String table) {
    return new JdbcTemplate(context.getBean(DataSource.class))
        .queryForObject("SELECT count(*) FROM " + table, Integer.class);
  }

  /** Calls a method, by its name, of a bean that was compiled from the manual. */
  Object callAs(String user, Object bean, String name, Object... arguments) {
    Method method =
        Stream.of(bean.getClass().getMethods())
            .filter(each -> each.getName().equals(name))
            .findAny()
            .orElseThrow();
    return AccessContext.callAs(
        nrbac().session(user), () -> ReflectionUtils.invokeMethod(method, bean, arguments));
  }

  /** Compiles a class that a page of the manual shows. */
  Class<?> fromManual(String page, String name) throws IOException, ReflectiveOperationException {
    String block =
        Manual.blocks(page, "java").stream()
            .filter(text -> text.contains("class " + name))
            .findAny()
            .orElseThrow();
    Path source =
        Files.writeString(
            folder.resolve(name + ".java"),
            IMPORTS + block.replace("policy.yaml", "verynews.yaml"));
    Manual.compile(source, Path.of("target/test-classes"));
    return Class.forName(Stack.class.getPackageName() + "." + name);
  }
}
