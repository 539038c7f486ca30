package io.nrbac.servlet;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.Nrbac;
import io.nrbac.servlet.internal.Routes;
import io.nrbac.servlet.internal.RoutesFile;
import io.nrbac.text.InputException;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletContext;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The filter's init parameters. One that is unknown or malformed stops the application's start. */
final class FilterSettings {
  private static final List<String> NAMES =
      List.of(
          "store",
          "routes",
          "unmatched",
          "login",
          "challenge",
          "report-only",
          "preflight",
          "groups-attribute",
          "welcome-files",
          "unnormalized",
          "console",
          "announce");

  private final FilterConfig config;

  FilterSettings(FilterConfig config) {
    this.config = config;
    for (String name : Collections.list(config.getInitParameterNames())) {
      if (!NAMES.contains(name)) {
        throw new InputException(
            quote(name)
                + " is not a parameter of NrbacFilter. Use one of: "
                + String.join(", ", NAMES)
                + ".");
      }
    }
  }

  Nrbac openStore() {
    return openStore(config.getServletContext(), text("store"));
  }

  static Nrbac openStore(ServletContext context, Optional<String> given) {
    String store =
        given
            .or(
                () ->
                    Optional.ofNullable(context.getInitParameter("nrbac.store")).map(String::strip))
            .orElseThrow(
                () ->
                    new InputException(
                        "N-RBAC has no store. Set the filter's init parameter store, or the context"
                            + " parameter nrbac.store, to a .yaml file, a jdbc: or ldap: URL or a"
                            + " SQLite file."));
    if (!store.startsWith("/WEB-INF/")) {
      return Nrbac.open(store);
    }
    String file = context.getRealPath(store);
    if (file == null) {
      throw new InputException(
          store,
          0,
          "This is not a file, as the application is not unpacked. Put it on the class path, and"
              + " write classpath:NAME.");
    }
    return Nrbac.open(file);
  }

  private boolean hasNoRoutes() {
    return text("routes").equals(Optional.of(RoutesFile.NONE));
  }

  boolean rejectUnnormalized() {
    return is("unnormalized", "reject", "resolve");
  }

  Routes routes() {
    Routes routes =
        RoutesFile.read(text("routes").orElse("/WEB-INF/nrbac.routes"), config.getServletContext());
    return text("console").map(routes::withConsole).orElse(routes);
  }

  boolean announce() {
    return !is("announce", "false", "true");
  }

  boolean passUnmatched() {
    return is("unmatched", "pass", "deny") || hasNoRoutes();
  }

  boolean passPreflight() {
    return is("preflight", "pass", "check");
  }

  boolean reportOnly() {
    return is("report-only", "true", "false");
  }

  Responses responses() {
    String login = text("login").orElse(null);
    if (login != null && !login.matches("container|/.*|https?://.*")) {
      throw new InputException(
          "The parameter login is "
              + quote(login)
              + ". Write a path that begins with /, a URL, or container.");
    }
    return new Responses(
        login, text("challenge").orElse("Basic realm=\"application\", charset=\"UTF-8\""));
  }

  Optional<String> groupsAttribute() {
    return text("groups-attribute");
  }

  List<String> welcomeFiles() {
    return Stream.of(text("welcome-files").orElse("index.html,index.htm,index.jsp").split(",", -1))
        .map(String::strip)
        .toList();
  }

  private boolean is(String name, String yes, String no) {
    String value = text(name).orElse(no);
    if (!value.equals(yes) && !value.equals(no)) {
      throw new InputException(
          "The parameter " + name + " is " + quote(value) + ". Write " + no + " or " + yes + ".");
    }
    return value.equals(yes);
  }

  private Optional<String> text(String name) {
    return Optional.ofNullable(config.getInitParameter(name))
        .map(String::strip)
        .filter(value -> !value.isEmpty());
  }
}
