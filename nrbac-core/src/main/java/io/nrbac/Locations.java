package io.nrbac;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.store.Store;
import io.nrbac.store.StoreException;
import io.nrbac.store.StoreProvider;
import io.nrbac.text.InputException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells what a store's location means. */
final class Locations {
  private static final String CLASSPATH = "classpath:";
  private static final String FILE = "file:";

  private Locations() {}

  static boolean isPolicyFile(String location) {
    return !isUrl(location) && location.toLowerCase(Locale.ROOT).matches("(?s).*\\.ya?ml");
  }

  private static boolean isUrl(String location) {
    return location.matches("(?is)(jdbc|ldaps?):.*");
  }

  /** Takes {@code file:policy.yaml} and {@code file:///etc/my%20policy.yaml} for their paths. */
  private static String withoutFilePrefix(String location) {
    if (!location.startsWith(FILE)) {
      return location;
    }
    try {
      return Path.of(URI.create(location)).toString();
    } catch (IllegalArgumentException relativeOrNotEncoded) {
      return location.substring(FILE.length()).replaceFirst("^//", "");
    }
  }

  /** Returns what is equal for two ways of writing one location. */
  static String identity(String location) {
    String plain = withoutFilePrefix(location).replaceFirst("^jdbc:sqlite:(?=[^?:]+$)", "");
    if (isUrl(plain)) {
      return plain;
    }
    try {
      return new File(plain).getCanonicalPath();
    } catch (IOException e) {
      return plain;
    }
  }

  static PolicyDocument readPolicy(String location, @Nullable Charset encoding) {
    PolicyDocument.Builder builder = PolicyDocument.builder().encoding(encoding);
    if (!location.startsWith(CLASSPATH)) {
      return builder.add(Path.of(withoutFilePrefix(location))).build();
    }
    String name = location.substring(CLASSPATH.length()).replaceFirst("^/", "");
    ClassLoader loader =
        Objects.requireNonNullElse(
            Thread.currentThread().getContextClassLoader(), Locations.class.getClassLoader());
    InputStream in = loader.getResourceAsStream(name);
    if (in == null) {
      throw new InputException(
          location, 0, "There is no such resource on the class path. Check the name.");
    }
    return builder.add(location, in, PolicyDocument.Format.YAML).build();
  }

  static Store openStore(String given) {
    String location = withoutFilePrefix(given);
    if (location.startsWith(CLASSPATH)) {
      throw new StoreException(
          "A store on the class path must be a .yaml file. Give a database as a path or a URL.");
    }
    if (location.isBlank()) {
      throw new StoreException(
          "The store's location is empty. Give a .yaml file, a jdbc: or ldap: URL, or the path of a"
              + " SQLite file.");
    }
    if (!isUrl(location) && mayHoldPassword(location)) {
      throw new StoreException(
          "The store's location is neither a path nor a jdbc: or ldap: URL. Remove any space or"
              + " quote around it.");
    }
    Stream<StoreProvider> providers =
        Stream.of(
                ServiceLoader.load(StoreProvider.class, Locations.class.getClassLoader()),
                ServiceLoader.load(StoreProvider.class))
            .flatMap(ServiceLoader::stream)
            .map(ServiceLoader.Provider::get);
    // The location is not repeated, as a URL may hold a password.
    String module =
        location.regionMatches(true, 0, "ldap", 0, 4) && isUrl(location)
            ? "nrbac-ldap"
            : "nrbac-jdbc and the database's driver";
    return providers
        .filter(provider -> provider.accepts(location))
        .findFirst()
        .orElseThrow(
            () ->
                new StoreException(
                    "Nothing on the class path opens this kind of store. Add "
                        + module
                        + ", or give a .yaml file."))
        .open(location);
  }

  /** Names a location in a message, unless it is a URL, which may hold a password. */
  static String describe(@Nullable String location) {
    return location == null || mayHoldPassword(location) ? "the store" : quote(location);
  }

  private static boolean mayHoldPassword(String location) {
    return location.matches("(?is).*(jdbc:|ldaps?:|://|password=).*");
  }
}
