package io.nrbac.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A database server at a URL. */
final class ServerUrl extends KeptConnections {
  private static final Pattern SECRET =
      Pattern.compile("(?i)(?<=[?&;])(\\w*(?:password|pwd)\\w*)=([^&]*)&?");
  private static final Pattern USER_INFO = Pattern.compile("(?<=//)([^:/?@]*):([^?]*)@");

  private final String url;
  private final Properties settings = new Properties();
  private final List<String> secrets = new ArrayList<>();

  /**
   * Passwords are moved out of the URL, because drivers repeat URLs in errors and in their logs.
   */
  ServerUrl(String given, Duration timeout) {
    boolean postgres = given.startsWith("jdbc:postgresql:");
    // MariaDB's driver alone takes values as they are written.
    UnaryOperator<String> decode =
        given.startsWith("jdbc:mariadb:") ? UnaryOperator.identity() : ServerUrl::decode;
    String rest =
        SECRET.matcher(given).replaceAll(secret -> keep(secret.group(1), secret.group(2), decode));
    rest =
        USER_INFO
            .matcher(rest)
            .replaceFirst(
                info -> {
                  settings.setProperty("user", decode(info.group(1)));
                  return keep("password", info.group(2), ServerUrl::decode);
                });
    url = rest.replaceFirst("[?&;]$", "");
    String limit = String.valueOf(postgres ? Math.max(1, timeout.toSeconds()) : timeout.toMillis());
    Stream.of("connectTimeout", "socketTimeout")
        .filter(name -> !url.contains(name + "="))
        .forEach(name -> settings.setProperty(name, limit));
  }

  private String keep(String name, String value, UnaryOperator<String> decode) {
    settings.setProperty(name, decode.apply(value));
    Stream.of(value, decode.apply(value)).filter(secret -> !secret.isEmpty()).forEach(secrets::add);
    return "";
  }

  private static String decode(String value) {
    try {
      return URLDecoder.decode(value, UTF_8);
    } catch (IllegalArgumentException notEncoded) {
      return value;
    }
  }

  @Override
  Connection connect() throws SQLException {
    return Drivers.connect(url, (Properties) settings.clone());
  }

  @Override
  public String redact(String text) {
    return secrets.stream().reduce(text, (clean, secret) -> clean.replace(secret, "***"));
  }
}
