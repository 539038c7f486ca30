package io.nrbac.verynews.news;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.nrbac.verynews.data.Sqlite;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.BiConsumer;

/** A few invented articles, workflows and templates, so that a new magazine is not blank. */
public final class FirstIssue {
  private FirstIssue() {}

  /** Adds them if there has never been an article. */
  public static void printOnce(
      Sqlite database, Columns columns, Articles articles, Designs designs) {
    if (!database
        .query(row -> true, "SELECT 1 FROM sqlite_sequence WHERE name = 'verynews_article'")
        .isEmpty()) {
      return;
    }
    BiConsumer<String, Design> design =
        (path, what) ->
            columns
                .find(path)
                .ifPresent(
                    column -> designs.enable(column, what.kind(), designs.add(column, what)));
    design.accept("Society", new Workflow("The leader publishes", List.of()));
    design.accept(
        "Entertainment",
        new Workflow("Review first", List.of(new Workflow.Step("Review", "Reviewer"))));
    design.accept(
        "Military",
        new Workflow("The censor approves", List.of(new Workflow.Step("Censorship", "Censor"))));
    design.accept(
        "Society",
        new Look(
            "Feature",
            "serif",
            "red",
            "initial",
            "Write to Society with the story of your street."));
    design.accept("Entertainment", new Look("Poster", "sans", "purple", "centred", ""));
    design.accept(
        "Military", new Look("Dispatch", "mono", "green", "plain", "Passed by the censor."));
    for (String line : lines()) {
      List<String> cells = List.of(line.split(" \\| ", -1));
      String body = String.join("\n\n", cells.subList(4, cells.size()));
      columns
          .find(cells.get(0))
          .ifPresent(
              column ->
                  articles.add(
                      column,
                      cells.get(3),
                      body,
                      cells.get(1),
                      Article.State.valueOf(cells.get(2))));
    }
  }

  private static List<String> lines() {
    try (InputStream in = requireNonNull(FirstIssue.class.getResourceAsStream("first-issue.txt"))) {
      return new String(in.readAllBytes(), UTF_8).lines().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
