package io.nrbac.cli;

import io.nrbac.Nrbac;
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
      return Exit.of(!differences(paging -> old.asOperator().diff(current, paging), null));
    }
  }
}
