package io.nrbac.cli;

import io.nrbac.Nrbac;
import io.nrbac.Review;
import picocli.CommandLine.Command;

@Command(name = "export", description = "Writes the policy as canonical YAML.")
final class ExportCommand extends ReviewCommand {
  @Override
  int run(Nrbac nrbac, Review review) {
    if (json) {
      StringBuilder yaml = new StringBuilder();
      review.export(yaml);
      terminal().result(new Fields().put("yaml", yaml.toString()).toString());
    } else {
      review.export(terminal().results());
    }
    return Exit.YES;
  }
}
