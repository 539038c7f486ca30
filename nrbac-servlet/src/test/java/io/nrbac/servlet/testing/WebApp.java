package io.nrbac.servlet.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An unpacked web application in a folder, with its {@code web.xml} written by the test. */
public final class WebApp {
  /** A container that is serving on loopback. */
  public interface Running extends AutoCloseable {
    int port();

    @Override
    void close();
  }

  public final Path root;
  private final StringBuilder descriptor = new StringBuilder();

  public WebApp(Path folder) {
    root = folder.resolve("webapp");
  }

  public WebApp xml(String elements) {
    descriptor.append(elements).append('\n');
    return file(
        "WEB-INF/web.xml",
        "<web-app xmlns=\"https://jakarta.ee/xml/ns/jakartaee\" version=\"6.0\""
            + " metadata-complete=\"true\">\n"
            + descriptor
            + "</web-app>");
  }

  public WebApp servlet(Class<?> type, String... patterns) {
    String name = "<servlet-name>" + type.getSimpleName() + "</servlet-name>";
    return xml(
        "<servlet>"
            + name
            + "<servlet-class>"
            + type.getName()
            + "</servlet-class><async-supported>true</async-supported></servlet><servlet-mapping>"
            + name
            + Stream.of(patterns)
                .map(pattern -> "<url-pattern>" + pattern + "</url-pattern>")
                .collect(Collectors.joining())
            + "</servlet-mapping>");
  }

  /** Maps a filter to every request. The parameters are names and values in turn. */
  public WebApp filter(String className, String... parameters) {
    String name = "<filter-name>" + className + "</filter-name>";
    return xml(
        "<filter>"
            + name
            + "<filter-class>"
            + className
            + "</filter-class><async-supported>true</async-supported>"
            + parameters(parameters)
            + "</filter><filter-mapping>"
            + name
            + "<url-pattern>/*</url-pattern></filter-mapping>");
  }

  public static String parameters(String... parameters) {
    return IntStream.range(0, parameters.length / 2)
        .mapToObj(
            i ->
                "<init-param><param-name>"
                    + parameters[2 * i]
                    + "</param-name><param-value>"
                    + parameters[2 * i + 1]
                    + "</param-value></init-param>")
        .collect(Collectors.joining());
  }

  /** Copies a package of the test's classes, without its sub-packages, to WEB-INF/classes. */
  public WebApp classes(String packageName) throws IOException {
    Path name = Path.of(packageName.replace('.', '/'));
    Path unpacked = Files.createDirectories(root.resolve("WEB-INF/classes").resolve(name));
    try (Stream<Path> files = Files.list(Path.of("target/test-classes").resolve(name))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.copy(file, unpacked.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
      }
    }
    return this;
  }

  public WebApp file(String path, String text) {
    try {
      Files.createDirectories(root.resolve(path).getParent());
      Files.writeString(root.resolve(path), text);
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
