package io.nrbac.console;

import io.nrbac.Permission;
import io.nrbac.internal.text.CsvOutput;
import io.nrbac.review.Paging;
import java.io.IOException;
import java.util.List;
import java.util.Objects;

/** The files that the pages offer. */
final class Downloads {
  private Downloads() {}

  /** Returns false if the request is not for one. */
  static boolean serve(Call call) throws IOException {
    StringBuilder out = new StringBuilder();
    switch (call.path()) {
      case "/export.yaml" -> call.review().export(call.get("ns"), out);
      case "/who-can.csv" -> {
        Permission permission = ReviewPages.permission(call);
        CsvOutput csv =
            new CsvOutput(out, "kind", "holder", "permission", "through", "availability");
        call.review()
            .whoCan(permission, Paging.ALL)
            .items()
            .forEach(
                found ->
                    csv.row(
                        List.of(
                            found.holder().isGroup() ? "group" : "user",
                            found.holder().id(),
                            permission,
                            found.via(),
                            found.availability())));
      }
      case "/audit.csv" -> {
        CsvOutput csv = new CsvOutput(out, "revision", "time", "actor", "namespace", "change");
        call.review()
            .audit(call.get("ns"), Paging.ALL)
            .items()
            .forEach(
                entry ->
                    csv.row(
                        List.of(
                            entry.revision(),
                            entry.time(),
                            Objects.toString(entry.actor(), ""),
                            entry.namespace(),
                            entry.change())));
      }
      default -> {
        return false;
      }
    }
    call.download(
        call.path().substring(1),
        call.path().endsWith(".csv") ? "text/csv" : "application/yaml",
        out);
    return true;
  }
}
