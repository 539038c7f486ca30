package io.nrbac.cli;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.Nrbac;
import io.nrbac.Permission;
import io.nrbac.Review;
import io.nrbac.internal.message.Spelling;
import io.nrbac.internal.text.CaseFolding;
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
    Permission asked = Permission.parse(permission);
    if (nrbac.operations().stream()
        .map(CaseFolding::keyOf)
        .noneMatch(CaseFolding.keyOf(asked.operation())::equals)) {
      terminal()
          .tell(
              "There is no operation "
                  + quote(asked.operation())
                  + ", so only * covers it."
                  + Spelling.hint(asked.operation(), nrbac.operations()));
    }
    results(
        review.whoCan(asked, Paging.ALL).items().stream(),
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
