package io.nrbac.cli;

import io.nrbac.Nrbac;
import io.nrbac.Permission;
import io.nrbac.Review;
import io.nrbac.review.Availability;
import io.nrbac.review.Paging;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "who-can",
    description =
        "Lists the users and groups that have a permission, each with the role that gives it.")
final class WhoCanCommand extends ReviewCommand {
  @Parameters(paramLabel = "PERMISSION")
  String permission = "";

  @Override
  int run(Nrbac nrbac, Review review) {
    results(
        review.whoCan(Permission.parse(permission), Paging.ALL).items().stream(),
        found ->
            found.holder()
                + "\t"
                + found.via()
                + (found.availability() == Availability.NOW
                    ? ""
                    : "\t" + words(found.availability())),
        found ->
            new Fields()
                .holder(found.holder())
                .put("via", found.via())
                .put("role", found.role())
                .put("availability", found.availability()));
    return Exit.YES;
  }
}
