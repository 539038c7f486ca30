package io.nrbac.cli;

import io.nrbac.Nrbac;
import io.nrbac.Review;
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
      return run(
          nrbac, viewer == null ? nrbac.asOperator().review() : nrbac.session(viewer).review());
    }
  }
}
