package io.nrbac.cli;

import io.nrbac.Administration;
import io.nrbac.Nrbac;
import io.nrbac.change.Change;
import io.nrbac.change.RefusedException;
import io.nrbac.internal.text.Problems;
import io.nrbac.internal.text.TextInput;
import io.nrbac.internal.text.Words;
import io.nrbac.text.InputException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "admin", description = "Makes a change, or a batch of them, as an administrator.")
final class AdminCommand extends Subcommand {
  @Mixin StoreOptions store = new StoreOptions();

  @Option(names = "--as", paramLabel = "USER", description = "Whose authority to use.")
  @Nullable String actor;

  @Option(
      names = "--as-operator",
      description = "Uses no user's authority, as when the root's administrators are lost.")
  boolean operator;

  @Option(
      names = "--batch",
      paramLabel = "FILE",
      description = "Reads a change a line, from a file or from -, and makes all or none.")
  @Nullable String batch;

  @Option(
      names = "--dry-run",
      description = "Changes nothing, and shows who would gain and lose which permissions.")
  boolean dryRun;

  @Parameters(paramLabel = "CHANGE", description = "The words of one change, as listed below.")
  List<String> words = new ArrayList<>();

  private final List<Change> changes = new ArrayList<>();
  private final List<String> places = new ArrayList<>();

  @Override
  int run() {
    if ((actor == null) != operator || (batch == null) == words.isEmpty()) {
      throw new InputException(
          "Write: nrbac admin --store STORE --as USER CHANGE..., or --batch FILE in place of the"
              + " change.");
    }
    read();
    try (Nrbac nrbac = store.open()) {
      Administration administration =
          actor == null
              ? nrbac.asOperator().administration()
              : nrbac.session(actor).administration();
      if (dryRun) {
        differences(paging -> administration.dryRun(changes, paging), actor);
      } else {
        long revision = administration.apply(changes);
        result("revision " + revision, new Fields().put("revision", revision));
      }
      return Exit.YES;
    } catch (RefusedException e) {
      throw new RefusedException(e.code(), places.get(e.index()) + e.getMessage(), e.index());
    }
  }

  private void read() {
    if (batch == null) {
      changes.add(Change.parse(words));
      places.add("");
      return;
    }
    Problems problems = new Problems();
    try (TextInput input = terminal().lines(batch, store.encoding)) {
      input.forEachLine(
          problems,
          (line, number) -> {
            List<String> change = Words.split(line);
            if (!change.isEmpty()) {
              changes.add(Change.parse(change));
              places.add(input.source() + ":" + number + ": ");
            }
          });
    }
    problems.throwIfAny();
  }
}
