package io.nrbac.console;

import static io.nrbac.internal.message.Quoting.quote;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import io.nrbac.Permission;
import io.nrbac.Session;
import io.nrbac.change.RefusedException;
import io.nrbac.review.Paging;
import io.nrbac.text.Escapes;
import io.nrbac.text.InputException;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The JSON API. {@code openapi.json} describes these routes, and a test holds the two together. */
final class Api {
  private static final int MOST_PER_PAGE = 1000;
  private static final String NAMESPACE = "/namespaces/{path}";
  private static final Gson GSON =
      new GsonBuilder()
          .serializeNulls()
          .registerTypeAdapter(
              Instant.class,
              (JsonSerializer<Instant>)
                  (instant, type, context) -> new JsonPrimitive(instant.toString()))
          .create();

  private interface Handler {
    Object answer(Call call, String namespace) throws IOException;
  }

  /** An answer that is not made from an object. */
  private record Text(String type, String body) {}

  private final Map<String, Handler> routes = new LinkedHashMap<>();

  Api() {
    get("/openapi.json", (call, ns) -> new Text("application/json", Call.resource("openapi.json")));
    get("/me", (call, ns) -> me(call));
    routes.put(
        "PUT /me/active-roles",
        (call, ns) -> {
          ApiChanges.chooseRoles(call);
          return me(call);
        });
    get("/me/delegations", (call, ns) -> call.review().ownDelegations(paging(call)));
    get("/operations", (call, ns) -> call.nrbac.operations());
    get("/namespaces", (call, ns) -> call.review().namespaces(paging(call)));
    get(NAMESPACE, (call, ns) -> call.review().namespace(ns));
    get(NAMESPACE + "/children", (call, ns) -> call.review().children(ns, paging(call)));
    get(NAMESPACE + "/roles", (call, ns) -> call.review().roles(ns, paging(call)));
    get(
        NAMESPACE + "/members",
        (call, ns) -> call.review().assignedUsers(role(call, ns), paging(call)));
    get(
        NAMESPACE + "/authorized-users",
        (call, ns) -> call.review().authorizedUsers(role(call, ns), paging(call)));
    get(NAMESPACE + "/grants", (call, ns) -> call.review().grants(role(call, ns), paging(call)));
    get(
        NAMESPACE + "/role-permissions",
        (call, ns) -> call.review().rolePermissions(role(call, ns), paging(call)));
    get(NAMESPACE + "/resources", (call, ns) -> call.review().resources(ns, paging(call)));
    get(NAMESPACE + "/separations", (call, ns) -> call.review().separations(ns, paging(call)));
    get(NAMESPACE + "/delegations", (call, ns) -> call.review().delegations(ns, paging(call)));
    get(NAMESPACE + "/users", (call, ns) -> call.review().users(ns, paging(call)));
    get(NAMESPACE + "/audit", (call, ns) -> call.review().audit(ns, paging(call)));
    get(
        NAMESPACE + "/export",
        (call, ns) -> {
          StringBuilder yaml = new StringBuilder();
          call.review().export(ns, yaml);
          return new Text("application/yaml", yaml.toString());
        });
    get(
        "/user-roles",
        (call, ns) -> call.review().assignedRoles(required(call, "user"), paging(call)));
    get(
        "/user-permissions",
        (call, ns) -> call.review().userPermissions(required(call, "user"), paging(call)));
    get(
        "/explain",
        (call, ns) ->
            call.review()
                .explain(required(call, "user"), Permission.parse(required(call, "permission"))));
    get(
        "/who-can",
        (call, ns) ->
            call.review().whoCan(Permission.parse(required(call, "permission")), paging(call)));
    get("/lint", (call, ns) -> call.review().lint(paging(call)));
    routes.put("POST /changes", (call, ns) -> ApiChanges.change(call, paging(call)));
    routes.put("POST /import", (call, ns) -> ApiChanges.importFiles(call, paging(call)));
  }

  private void get(String path, Handler handler) {
    routes.put("GET " + path, handler);
  }

  /** Each route as its method, a space and its path. */
  Set<String> routes() {
    return routes.keySet();
  }

  void serve(Call call) throws IOException {
    try {
      call.session();
      Object answer = answer(call);
      Text text =
          answer instanceof Text given ? given : new Text("application/json", GSON.toJson(answer));
      call.response.setHeader("Nrbac-Revision", String.valueOf(call.revision));
      call.send(HttpServletResponse.SC_OK, text.type(), text.body());
    } catch (RuntimeException e) {
      Failure failure = Failure.of(e);
      Map<String, Object> problem = new LinkedHashMap<>();
      problem.put("type", "urn:nrbac:problem:" + failure.code);
      problem.put("status", failure.status);
      problem.put("code", failure.code);
      problem.put("detail", failure.detail);
      if (e instanceof RefusedException refused && call.path().equals("/api/changes")) {
        problem.put("index", refused.index());
      }
      call.send(failure.status, "application/problem+json", GSON.toJson(problem));
    }
  }

  private Object answer(Call call) throws IOException {
    String given = call.path().substring("/api".length());
    Matcher inNamespace = Pattern.compile("/namespaces/([^/]+)(.*)").matcher(given);
    boolean named = inNamespace.matches();
    String path = named ? NAMESPACE + inNamespace.group(2) : given;
    Handler handler = routes.get(call.method() + " " + path);
    if (handler == null) {
      List<String> allowed =
          Stream.of("GET", "POST", "PUT")
              .filter(method -> routes.containsKey(method + " " + path))
              .toList();
      if (allowed.isEmpty()) {
        throw new Failure(
            HttpServletResponse.SC_NOT_FOUND,
            "NOT_FOUND",
            "There is no such route. See openapi.json.");
      }
      call.response.setHeader("Allow", String.join(", ", allowed));
      throw new Failure(
          HttpServletResponse.SC_METHOD_NOT_ALLOWED,
          "BAD_INPUT",
          "This route takes " + allowed.get(0) + ".");
    }
    // Containers refuse a slash or a backslash in a segment, so such a path comes as a parameter.
    return handler.answer(
        call,
        !named
            ? ""
            : inNamespace.group(1).equals("-")
                ? required(call, "namespace")
                : inNamespace.group(1));
  }

  private static Map<String, Object> me(Call call) {
    Session session = call.session();
    return Map.of(
        "user",
        session.user(),
        "activeRoles",
        session.activeRoles(),
        "availableRoles",
        session.availableRoles());
  }

  private static String role(Call call, String namespace) {
    return call.review().namespace(namespace).path() + "." + Escapes.escape(required(call, "role"));
  }

  private static Paging paging(Call call) {
    String limit = call.get("limit").isEmpty() ? "100" : call.get("limit");
    if (!limit.matches("[1-9]\\d{0,3}") || Integer.parseInt(limit) > MOST_PER_PAGE) {
      throw new InputException(
          "The limit is " + quote(limit) + ". Give a number from 1 to " + MOST_PER_PAGE + ".");
    }
    return new Paging(
        call.request.getParameter("after"), Integer.parseInt(limit), call.get("search"));
  }

  private static String required(Call call, String name) {
    if (call.get(name).isEmpty()) {
      throw new InputException("The query parameter " + name + " is missing. Add it.");
    }
    return call.get(name);
  }
}
