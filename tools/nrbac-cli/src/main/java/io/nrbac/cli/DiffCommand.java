package io.nrbac.cli;

import io.nrbac.Nrbac;
import io.nrbac.review.Difference;
import io.nrbac.review.Page;
import io.nrbac.review.Paging;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "diff",
    description =
        "Shows who gains and loses which permissions between two stores or YAML files. Exits 1 if"
            + " anyone does.")
final class DiffCommand extends Subcommand {
  @Mixin EncodingOption input = new EncodingOption();

  @Parameters(index = "0", paramLabel = "OLD")
  String before = "";

  @Parameters(index = "1", paramLabel = "NEW")
  String after = "";

  @Override
  int run() {
    try (Nrbac old = Nrbac.builder().store(before).encoding(input.encoding).open();
        Nrbac current = Nrbac.builder().store(after).encoding(input.encoding).open()) {
      Page<Difference> differences = old.asOperator().diff(current, Paging.ALL);
      differences(differences, null);
      return Exit.of(differences.items().isEmpty());
    }
  }
}
