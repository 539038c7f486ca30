package io.nrbac.verynews.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.Gson;
import io.nrbac.Permission;
import io.nrbac.Session;
import io.nrbac.servlet.NrbacRequests;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One request and its response. */
final class Exchange {
  private static final Gson GSON = new Gson();

  private final HttpServletRequest request;
  private final HttpServletResponse response;
  private final Views views;
  private @Nullable Matcher match;

  Exchange(HttpServletRequest request, HttpServletResponse response, Views views) {
    this.request = request;
    this.response = response;
    this.views = views;
  }

  Exchange matched(Matcher matcher) {
    this.match = matcher;
    return this;
  }

  HttpServletRequest request() {
    return request;
  }

  String method() {
    return request.getMethod().equals("HEAD") ? "GET" : request.getMethod();
  }

  String path() {
    return request.getServletPath();
  }

  String part(String name) {
    return requireNonNull(match).group(name);
  }

  String column() {
    return part("column");
  }

  long id() {
    return Long.parseLong(part("id"));
  }

  String field(String name) {
    return Objects.toString(request.getParameter(name), "");
  }

  /** The version of the article that the form was shown with. */
  long version() {
    return field("version").matches("\\d{1,18}") ? Long.parseLong(field("version")) : -1;
  }

  Optional<Session> session() {
    return NrbacRequests.session(request);
  }

  /** For showing a button. The server checks again when it is pressed. */
  boolean may(Permission permission) {
    return session().filter(session -> session.isPermitted(permission)).isPresent();
  }

  /** Returns a link inside the application, with each segment escaped. */
  String link(Object... segments) {
    return request.getContextPath()
        + Stream.of(segments)
            .map(segment -> URLEncoder.encode(segment.toString(), UTF_8).replace("+", "%20"))
            .collect(Collectors.joining("/", "/", ""));
  }

  void redirect(Object... segments) {
    response.setStatus(HttpServletResponse.SC_SEE_OTHER);
    response.setHeader("Location", link(segments));
  }

  /** Goes to a path of this application, with its query. Anything else leads to the desk. */
  void redirectTo(String path) {
    redirect("desk");
    if (path.matches("/[\\w?=&.-][\\w/?=&.-]*")) {
      response.setHeader("Location", request.getContextPath() + path);
    }
  }

  void page(String view, String title, Map<String, ?> model) throws IOException {
    page(HttpServletResponse.SC_OK, view, title, model);
  }

  void page(int status, String view, String title, Map<String, ?> model) throws IOException {
    send(status, "text/html;charset=UTF-8", views.render(this, view, title, model).getBytes(UTF_8));
  }

  /** A page with a form, and perhaps with why it was not saved. */
  void form(String view, String title, String error, Map<String, ?> model) throws IOException {
    Map<String, Object> all = new HashMap<>(model);
    all.put("error", error);
    page(
        error.isEmpty() ? HttpServletResponse.SC_OK : HttpServletResponse.SC_BAD_REQUEST,
        view,
        title,
        all);
  }

  void json(int status, Object value) throws IOException {
    send(status, "application/json", GSON.toJson(value).getBytes(UTF_8));
  }

  void problem(int status, String detail) throws IOException {
    if (path().startsWith("/api/")) {
      send(
          status,
          "application/problem+json",
          GSON.toJson(Map.of("status", status, "detail", detail)).getBytes(UTF_8));
    } else {
      page(
          status,
          "problem",
          status == HttpServletResponse.SC_FORBIDDEN ? "Not allowed" : "Sorry",
          Map.of("status", status, "detail", detail));
    }
  }

  void send(int status, String type, byte[] body) throws IOException {
    response.setStatus(status);
    response.setContentType(type);
    response.setHeader("Cache-Control", "no-store");
    response.setContentLength(body.length);
    response.getOutputStream().write(body);
  }
}
