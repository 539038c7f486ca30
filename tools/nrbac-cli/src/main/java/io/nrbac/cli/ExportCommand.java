package io.nrbac.cli;

import io.nrbac.Nrbac;
import io.nrbac.Review;
import io.nrbac.review.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "export", description = "Writes the policy as canonical YAML, or a table as CSV.")
final class ExportCommand extends ReviewCommand {
  @Option(
      names = "--csv",
      paramLabel = "TABLE",
      description = "grants, assignments or inheritance; or access, which is who can do what.")
  @Nullable Table table;

  @Override
  int run(Nrbac nrbac, Review review) {
    Appendable out =
        json
            ? new JsonText(terminal().results(), table == null ? "yaml" : "csv")
            : terminal().results();
    if (table == null) {
      review.export(out);
    } else {
      review.exportCsv(table, out);
    }
    if (out instanceof JsonText text) {
      terminal().result(text.end());
    }
    if (table != null && table != Table.ACCESS) {
      terminal()
          .tell("The tables hold no administrators or constraints. For a backup, export YAML.");
    }
    return Exit.YES;
  }
}
