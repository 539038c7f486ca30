package io.nrbac.cli;

import io.nrbac.Nrbac;
import io.nrbac.Review;
import io.nrbac.review.Finding;
import io.nrbac.review.Paging;
import java.util.List;
import picocli.CommandLine.Command;

@Command(
    name = "lint",
    description =
        "Lists namespaces without an administrator, unused roles, redundant or expired"
            + " assignments, and disabled prerequisites. Exits 1 if there are any.")
final class LintCommand extends ReviewCommand {
  @Override
  int run(Nrbac nrbac, Review review) {
    List<Finding> findings = review.lint(Paging.ALL).items();
    results(
        findings.stream(),
        finding -> String.join("\t", finding.namespace(), finding.kind().name(), finding.message()),
        finding ->
            new Fields()
                .put("namespace", finding.namespace())
                .put("kind", finding.kind())
                .put("message", finding.message()));
    return Exit.of(findings.isEmpty());
  }
}
