package io.nrbac.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import io.nrbac.Administration;
import io.nrbac.PolicyDocument;
import io.nrbac.change.Change;
import io.nrbac.internal.text.Problems;
import io.nrbac.internal.text.Words;
import io.nrbac.review.Paging;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The API's routes that change something. */
final class ApiChanges {
  private ApiChanges() {}

  static Object change(Call call, Paging paging) throws IOException {
    JsonBody body = JsonBody.read(call, "changes", "dryRun", "ifUnchangedSince");
    List<Change> changes = new ArrayList<>();
    Problems problems = new Problems();
    List<JsonElement> items = body.list("changes");
    for (int i = 0; i < items.size(); i++) {
      JsonElement item = items.get(i);
      problems.attempt(
          "changes[" + i + "]",
          0,
          () ->
              changes.add(
                  Change.parse(
                      item.isJsonArray()
                          ? texts("changes", item.getAsJsonArray().asList())
                          : Words.split(JsonBody.text("changes", item)))));
    }
    problems.throwIfAny();
    Administration administration = administration(call, body);
    return body.flag("dryRun")
        ? administration.dryRun(changes, paging)
        : Map.of("revision", administration.apply(changes));
  }

  static Object importFiles(Call call, Paging paging) throws IOException {
    JsonBody body = JsonBody.read(call, "files", "admin", "dryRun", "ifUnchangedSince");
    PolicyDocument.Builder files =
        PolicyDocument.builder().admin(body.has("admin") ? body.text("admin") : null);
    for (JsonElement item : body.list("files")) {
      JsonBody file = JsonBody.of(item, "name", "content");
      files.add(
          file.text("name"),
          new ByteArrayInputStream(file.text("content").getBytes(UTF_8)),
          PolicyDocument.Format.of(file.text("name")));
    }
    Administration administration = administration(call, body);
    return body.flag("dryRun")
        ? administration.dryRun(files.build(), paging)
        : Map.of("revision", administration.importPolicy(files.build()));
  }

  static void chooseRoles(Call call) throws IOException {
    JsonBody body = JsonBody.read(call, "roles");
    if (call.request.getSession(false) == null) {
      throw new Failure(
          HttpServletResponse.SC_CONFLICT,
          "NO_SESSION",
          "Chosen roles are kept in the HTTP session, and this request has none. Sign in with a"
              + " cookie.");
    }
    if (body.has("roles")) {
      call.session().activateOnly(texts("roles", body.list("roles")));
    } else {
      call.session().activateDefault();
    }
  }

  private static Administration administration(Call call, JsonBody body) {
    Administration administration = call.session().administration();
    return body.has("ifUnchangedSince")
        ? administration.ifUnchangedSince(body.number("ifUnchangedSince"))
        : administration;
  }

  private static List<String> texts(String key, List<JsonElement> items) {
    return items.stream().map(item -> JsonBody.text(key, item)).toList();
  }
}
