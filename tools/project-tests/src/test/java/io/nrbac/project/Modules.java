package io.nrbac.project;

import io.nrbac.Fixtures;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.NodeList;

/** The project's modules, as its POMs list them. */
final class Modules {
  private Modules() {}

  /** The folders of those that have main code. */
  static List<Path> built() {
    return values(Fixtures.PROJECT, "/project/modules/module").stream()
        .map(Fixtures.PROJECT::resolve)
        .filter(module -> Files.exists(module.resolve("src/main/java")))
        .toList();
  }

  static List<Path> libraries() {
    return built().stream()
        .filter(module -> values(module, "/project/properties/unpublished").isEmpty())
        .toList();
  }

  static String version() {
    return values(Fixtures.PROJECT, "/project/version").get(0);
  }

  /** Returns the texts at an XPath of a module's POM. */
  static List<String> values(Path module, String path) {
    try {
      NodeList nodes =
          (NodeList)
              XPathFactory.newInstance()
                  .newXPath()
                  .evaluate(
                      path,
                      DocumentBuilderFactory.newInstance()
                          .newDocumentBuilder()
                          .parse(module.resolve("pom.xml").toFile()),
                      XPathConstants.NODESET);
      return IntStream.range(0, nodes.getLength())
          .mapToObj(i -> nodes.item(i).getTextContent())
          .toList();
    } catch (Exception e) {
      throw new AssertionError(e);
    }
  }

  static List<Path> files(Path folder, String ending) {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(file -> file.toString().endsWith(ending)).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
