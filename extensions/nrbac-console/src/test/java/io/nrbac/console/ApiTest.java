package io.nrbac.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.nrbac.Browser;
import io.nrbac.Fixtures;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApiTest {
  private static final String API = "/app/nrbac/api";

  private RunningConsole console;
  private JsonObject description;

  @BeforeEach
  void start(@TempDir Path folder) throws Exception {
    console = new RunningConsole(folder);
    description =
        JsonParser.parseString(console.as("john").get(API + "/openapi.json").body())
            .getAsJsonObject();
  }

  @AfterEach
  void stop() {
    console.close();
  }

  /** Calls each described route with the description's own examples. */
  @Test
  void description_hasExactlyTheRealRoutes_andTheirAnswersFitIt() {
    Fixtures.as(
        console.nrbac,
        "rita",
        "delete-namespace Society",
        "create-namespace Society --admin rita --own-users --delegation",
        "create-user kim --home Society",
        "create-namespace Society.Focus --admin kim",
        "create-resource Society:Article",
        "create-role Society.AE",
        "create-role Society.WE",
        "grant Society.AE Article:Modify",
        "grant Society.WE *:*",
        "assign alice Society.AE --until 2999-01-01",
        "separate Society s dynamic AE,WE",
        "create-role Society.Officer",
        "assign rita Society.Officer",
        "delegate Society.Officer can-assign [AE,AE] --if !WE");
    Browser rita = console.as("rita");
    rita.get("/app/nrbac/users?ns=Society");
    List<String> described = new ArrayList<>();
    description
        .getAsJsonObject("paths")
        .asMap()
        .forEach(
            (path, methods) ->
                methods
                    .getAsJsonObject()
                    .asMap()
                    .forEach(
                        (name, element) -> {
                          String method = name.toUpperCase(Locale.ROOT);
                          JsonObject operation = element.getAsJsonObject();
                          described.add(method + " " + path);
                          String query =
                              Stream.ofNullable(operation.getAsJsonArray("parameters"))
                                  .flatMap(all -> all.asList().stream())
                                  .map(this::resolve)
                                  .filter(parameter -> parameter.has("example"))
                                  .map(
                                      parameter ->
                                          parameter.get("name").getAsString()
                                              + "="
                                              + parameter.get("example").getAsString())
                                  .collect(Collectors.joining("&"));
                          String body =
                              operation.has("requestBody")
                                  ? at(
                                          operation,
                                          "requestBody",
                                          "content",
                                          "application/json",
                                          "example")
                                      .toString()
                                  : "";
                          HttpResponse<String> response =
                              rita.send(
                                  method,
                                  API + path.replace("{path}", "Society") + "?" + query,
                                  "application/json",
                                  body);

                          assertThat(response.statusCode())
                              .as(path + response.body())
                              .isEqualTo(200);
                          String type = response.headers().firstValue("Content-Type").orElseThrow();
                          JsonElement schema =
                              at(operation, "responses", "200", "content", type, "schema");
                          assertThat(
                                  !type.endsWith("json")
                                      || fits(JsonParser.parseString(response.body()), schema))
                              .as(path + response.body())
                              .isTrue();
                          assertThat(response.body())
                              .as("an empty list would fit anything")
                              .doesNotContain("\"items\":[]");
                        }));
    assertThat(described).containsExactlyInAnyOrderElementsOf(new Api().routes());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '\'',
      textBlock =
          """
          rita | GET    | /namespaces/Society/roles    |                                                   | 403 | NOT_ADMINISTRATOR
          rita | GET    | /namespaces/Nowhere/roles    |                                                   | 403 | NOT_ADMINISTRATOR
          sam  | GET    | /namespaces/Society/members  |                                                   | 400 | BAD_INPUT
          sam  | GET    | /namespaces/-/grants?namespace=Society&role=X |                                  | 404 | NOT_FOUND
          sam  | GET    | /namespaces?limit=0          |                                                   | 400 | BAD_INPUT
          sam  | GET    | /nothing                     |                                                   | 404 | NOT_FOUND
          sam  | DELETE | /changes                     |                                                   | 405 | BAD_INPUT
          sam  | POST   | /changes | {"changes": ["assign john Society.AE", "assign john Society.CL"]}     | 409 | CONSTRAINT
          sam  | POST   | /changes | {"changes": ["assign john Society.AE"], "dryrun": true}               | 400 | BAD_INPUT
          sam  | POST   | /changes | {"changes": ["assign john Society.AE"], "dryRun": "true"}             | 400 | BAD_INPUT
          sam  | POST   | /changes | {"changes": ["assign john Society.AE"], "ifUnchangedSince": 0}        | 409 | OUTDATED
          sam  | POST   | /changes | {"changes": [["assign", 7]]}                                          | 400 | BAD_INPUT
          sam  | POST   | /changes | {"changes": ["create-role Society.X"], "dryRun": true, "dryRun": false} | 400 | BAD_INPUT
          sam  | POST   | /changes | {changes                                                              | 400 | BAD_INPUT
          bo   | PUT    | /me/active-roles | {"roles": []}                                                 | 409 | NO_SESSION
          """)
  void refusal_isAProblemWithItsCode_andChangesNothing(
      String user, String method, String path, String body, int status, String code) {
    HttpResponse<String> response =
        console.as(user).send(method, API + path, "application/json", Objects.toString(body, ""));
    JsonElement problem = JsonParser.parseString(response.body());

    assertThat(response.statusCode()).isEqualTo(status);
    assertThat(response.headers().firstValue("Content-Type")).contains("application/problem+json");
    assertThat(at(problem, "code").getAsString()).isEqualTo(code);
    assertThat(fits(problem, at(description, "components", "schemas", "Problem"))).isTrue();
    assertThat(console.nrbac.revision()).isEqualTo(1);
  }

  @Test
  void change_thatAnotherSiteCouldSend_orThatIsTooLarge_isRefused() {
    String batch = "{\"changes\": [\"assign john Society.AE\"]}";

    assertThat(console.as("sam").send("POST", API + "/changes", "text/plain", batch).statusCode())
        .isEqualTo(415);
    assertThat(
            console
                .as("sam")
                .with("Origin", "http://elsewhere.example")
                .send("POST", API + "/changes", "application/json", batch)
                .statusCode())
        .isEqualTo(403);
    assertThat(
            console
                .as("sam")
                .send(
                    "POST",
                    API + "/changes",
                    "application/json",
                    batch + " ".repeat((1 << 20) + 1 - batch.length()))
                .body())
        .contains("1 MB");
    assertThat(console.as("sam").send("POST", API + "/changes", "application/json", batch).body())
        .isEqualTo("{\"revision\":2}");
  }

  private boolean fits(JsonElement value, JsonElement reference) {
    JsonObject schema = resolve(reference);
    if (schema.has("oneOf")) {
      return schema.getAsJsonArray("oneOf").asList().stream()
          .anyMatch(option -> fits(value, option));
    }
    String type =
        value.isJsonNull()
            ? "null"
            : value.isJsonArray()
                ? "array"
                : value.isJsonObject()
                    ? "object"
                    : value.getAsJsonPrimitive().isString()
                        ? "string"
                        : value.getAsJsonPrimitive().isBoolean() ? "boolean" : "integer";
    if (!schema.get("type").toString().contains(type)
        || (schema.has("enum") && !schema.getAsJsonArray("enum").contains(value))) {
      return false;
    }
    if (value.isJsonArray()) {
      return value.getAsJsonArray().asList().stream()
          .allMatch(item -> fits(item, schema.get("items")));
    }
    return !schema.has("properties")
        || (schema.getAsJsonArray("required").asList().stream()
                .allMatch(name -> value.getAsJsonObject().has(name.getAsString()))
            && value.getAsJsonObject().entrySet().stream()
                .allMatch(
                    field ->
                        schema.getAsJsonObject("properties").has(field.getKey())
                            && fits(field.getValue(), at(schema, "properties", field.getKey()))));
  }

  private JsonObject resolve(JsonElement element) {
    JsonObject object = element.getAsJsonObject();
    return object.has("$ref")
        ? at(description, object.get("$ref").getAsString().substring(2).split("/", -1))
            .getAsJsonObject()
        : object;
  }

  private static JsonElement at(JsonElement root, String... keys) {
    JsonElement element = root;
    for (String key : keys) {
      element = element.getAsJsonObject().get(key);
    }
    return element;
  }
}
