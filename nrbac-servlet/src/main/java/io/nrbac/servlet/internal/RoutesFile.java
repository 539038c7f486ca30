package io.nrbac.servlet.internal;

import io.nrbac.internal.text.TextInput;
import io.nrbac.text.InputException;
import jakarta.servlet.ServletContext;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds and reads the routes file. */
public final class RoutesFile {
  /** The location of an application that has no routes. */
  public static final String NONE = "none";

  private static final String CLASSPATH = "classpath:";
  private static final String FILE = "file:";

  private RoutesFile() {}

  /**
   * Reads {@code classpath:NAME}, {@code file:PATH}, a resource of the application, or a file.
   *
   * @throws InputException if it is missing or wrong
   */
  public static Routes read(String location, @Nullable ServletContext context) {
    InputStream in =
        location.equals(NONE) ? InputStream.nullInputStream() : open(location, context);
    if (in == null) {
      throw new InputException(
          location,
          0,
          "There is no such routes file. Create it, or set routes to its location, or to none to"
              + " use annotations alone.");
    }
    try (TextInput input = TextInput.of(location, in, null)) {
      return Routes.read(input);
    }
  }

  private static @Nullable InputStream open(String location, @Nullable ServletContext context) {
    if (location.startsWith(CLASSPATH)) {
      ClassLoader loader =
          Objects.requireNonNullElse(
              Thread.currentThread().getContextClassLoader(), RoutesFile.class.getClassLoader());
      return loader.getResourceAsStream(
          location.substring(CLASSPATH.length()).replaceFirst("^/", ""));
    }
    if (location.startsWith(FILE)) {
      // People write both a URL, with escapes, and a plain path after the colon.
      Path file = existing(location.substring(FILE.length()));
      file = file != null ? file : existing(decoded(location));
      return file == null ? null : TextInput.open(file);
    }
    Path file = existing(location);
    InputStream resource =
        context == null || (file != null && file.isAbsolute())
            ? null
            : context.getResourceAsStream(location.startsWith("/") ? location : "/" + location);
    return resource != null || file == null ? resource : TextInput.open(file);
  }

  private static String decoded(String url) {
    try {
      URI uri = URI.create(url);
      return uri.isOpaque() ? uri.getSchemeSpecificPart() : Path.of(uri).toString();
    } catch (IllegalArgumentException notAUrl) {
      return url;
    }
  }

  private static @Nullable Path existing(String path) {
    try {
      return Files.exists(Path.of(path)) ? Path.of(path) : null;
    } catch (InvalidPathException notAPath) {
      return null;
    }
  }
}
