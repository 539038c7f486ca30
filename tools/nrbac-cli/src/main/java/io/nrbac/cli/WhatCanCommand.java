package io.nrbac.cli;

import io.nrbac.Nrbac;
import io.nrbac.Review;
import io.nrbac.internal.text.Words;
import io.nrbac.review.Availability;
import io.nrbac.review.Paging;
import io.nrbac.review.Right;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "what-can",
    description = "Lists a user's permissions, each with the role that has the grant.")
final class WhatCanCommand extends ReviewCommand {
  @Parameters(paramLabel = "USER")
  String user = "";

  @Override
  int run(Nrbac nrbac, Review review) {
    results(
        review.userPermissions(user, Paging.ALL).items().stream(),
        WhatCanCommand::line,
        right ->
            new Fields()
                .put("permission", right.text())
                .put("except", right.except())
                .put("role", right.role())
                .put("availability", right.availability()));
    return Exit.YES;
  }

  private static String line(Right right) {
    return right.text()
        + "\t"
        + right.role()
        + (right.except().isEmpty() ? "" : "\texcept " + Words.join(right.except()))
        + (right.availability() == Availability.NOW ? "" : "\t" + words(right.availability()));
  }
}
