package io.nrbac.cli;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.Nrbac;
import io.nrbac.Review;
import io.nrbac.text.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that reads the policy, as the operator or within one user's sight. */
abstract class ReviewCommand extends Subcommand {
  @Mixin StoreOptions store = new StoreOptions();

  @Option(
      names = "--as",
      paramLabel = "USER",
      description = "Shows only what this user may review.")
  @Nullable String viewer;

  abstract int run(Nrbac nrbac, Review review);

  @Override
  final int run() {
    try (Nrbac nrbac = store.open()) {
      if (viewer != null && nrbac.user(viewer).isEmpty()) {
        throw new InputException(
            "There is no user " + quote(viewer) + ". Check the id after --as.");
      }
      return run(
          nrbac, viewer == null ? nrbac.asOperator().review() : nrbac.session(viewer).review());
    }
  }
}
