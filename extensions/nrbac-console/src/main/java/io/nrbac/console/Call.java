package io.nrbac.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.nrbac.Nrbac;
import io.nrbac.Review;
import io.nrbac.Session;
import io.nrbac.change.RefusedException;
import io.nrbac.servlet.internal.ContextPaths;
import io.nrbac.text.InputException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** One request to the console, with the user whose authority it has. */
final class Call {
  final HttpServletRequest request;
  final HttpServletResponse response;
  final Nrbac nrbac;

  /** Read before anything else, so that a page never claims to be newer than what it shows. */
  final long revision;

  private final @Nullable Session session;

  Call(
      HttpServletRequest request,
      HttpServletResponse response,
      Nrbac nrbac,
      @Nullable Session session) {
    this.request = request;
    this.response = response;
    this.nrbac = nrbac;
    this.session = session;
    this.revision = nrbac.revision();
  }

  String path() {
    return Objects.toString(request.getPathInfo(), "/");
  }

  String method() {
    return request.getMethod().equals("HEAD") ? "GET" : request.getMethod();
  }

  boolean isSignedIn() {
    return session != null;
  }

  Session session() {
    if (session == null) {
      throw new Failure(
          HttpServletResponse.SC_UNAUTHORIZED, "ANONYMOUS", "Sign in to the application first.");
    }
    return session;
  }

  Review review() {
    return session().review();
  }

  /** Returns the id of the namespace that a page is about, if the user may know of it. */
  Optional<String> namespaceId() {
    try {
      return get("ns").isEmpty()
          ? Optional.empty()
          : Optional.of(review().namespace(get("ns")).id());
    } catch (RefusedException | InputException unknown) {
      return Optional.empty();
    }
  }

  /** Returns a parameter as it was sent, or nothing. */
  String get(String name) {
    return Objects.toString(request.getParameter(name), "");
  }

  List<String> all(String name) {
    String[] values = request.getParameterValues(name);
    return values == null ? List.of() : List.of(values);
  }

  /** Returns a link to a page of the console. The parameters are names and values in turn. */
  String link(String page, String... parameters) {
    StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
    for (int i = 0; i < parameters.length; i += 2) {
      if (!parameters[i + 1].isEmpty()) {
        query.add(parameters[i] + "=" + URLEncoder.encode(parameters[i + 1], UTF_8));
      }
    }
    return ContextPaths.of(request) + request.getServletPath() + page + query;
  }

  void send(int status, String type, String body) throws IOException {
    byte[] bytes = body.getBytes(UTF_8);
    response.setStatus(status);
    response.setContentType(type);
    response.setContentLength(bytes.length);
    response.getOutputStream().write(bytes);
  }

  /** Sends a file. No user's text goes into the header. */
  void download(String name, String type, CharSequence body) throws IOException {
    response.setHeader("Content-Disposition", "attachment; filename=\"" + name + "\"");
    send(HttpServletResponse.SC_OK, type + ";charset=UTF-8", body.toString());
  }

  static String resource(String name) {
    try (InputStream in = requireNonNull(Call.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
