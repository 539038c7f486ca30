package io.nrbac.cli;

import io.nrbac.Nrbac;
import io.nrbac.Permission;
import io.nrbac.Review;
import io.nrbac.review.Explanation;
import io.nrbac.text.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "explain", description = "Tells why a check allows or denies.")
final class ExplainCommand extends ReviewCommand {
  @Mixin SessionOptions session = new SessionOptions();

  @Parameters(index = "0", paramLabel = "USER")
  String user = "";

  @Parameters(index = "1", paramLabel = "PERMISSION")
  String permission = "";

  @Override
  int run(Nrbac nrbac, Review review) {
    if (viewer != null && session.areGiven()) {
      throw new InputException(
          "--as explains default roles only. Leave it out to use --with or --groups.");
    }
    Permission asked = Permission.parse(permission);
    Explanation why =
        session.areGiven() ? session.open(nrbac, user).explain(asked) : review.explain(user, asked);
    result(
        why.toString(),
        new Fields()
            .put("allowed", why.allowed())
            .put("cause", why.cause())
            .put("message", why.message())
            .put("roles", why.roles())
            .put("revision", why.revision()));
    return Exit.of(why.allowed());
  }
}
