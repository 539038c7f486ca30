package io.nrbac.verynews.news;

import static java.util.Objects.requireNonNull;

import io.nrbac.text.TextInput;
import io.nrbac.verynews.data.Sqlite;
import java.util.List;

/** A few invented articles, so that a new magazine is not blank. */
public final class FirstIssue {
  private FirstIssue() {}

  /** Adds them if there has never been an article. */
  public static void printOnce(Sqlite database, Columns columns, Articles articles) {
    if (!database
        .query(row -> true, "SELECT 1 FROM sqlite_sequence WHERE name = 'verynews_article'")
        .isEmpty()) {
      return;
    }
    try (TextInput input =
        TextInput.of(
            "first-issue.txt",
            requireNonNull(FirstIssue.class.getResourceAsStream("first-issue.txt")),
            null)) {
      for (String line = input.readLine(); line != null; line = input.readLine()) {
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
  }
}
