package io.nrbac.cli;

import io.nrbac.Nrbac;
import io.nrbac.Permission;
import io.nrbac.change.RefusedException;
import io.nrbac.internal.text.TextInput;
import io.nrbac.store.StoreException;
import io.nrbac.text.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "Prints allow or deny.")
final class CheckCommand extends Subcommand {
  private static final int MOST_REMEMBERED = 20_000;
  private static final int MOST_COMPLAINTS = 20;

  @Mixin StoreOptions store = new StoreOptions();
  @Mixin SessionOptions session = new SessionOptions();

  @Option(
      names = "--batch",
      paramLabel = "FILE",
      description =
          "Reads USER<tab>PERMISSION a line, from a file or from -, and prints an answer a line.")
  @Nullable String batch;

  @Parameters(paramLabel = "USER PERMISSION", hideParamSyntax = true)
  List<String> words = new ArrayList<>();

  @Override
  int run() {
    if (batch == null ? words.size() != 2 : !words.isEmpty() || session.areGiven()) {
      throw new InputException(
          "Write: nrbac check --store STORE USER PERMISSION [--with ROLE,ROLE], or: nrbac check"
              + " --store STORE --batch FILE");
    }
    try (Nrbac nrbac = store.open()) {
      return batch == null
          ? one(nrbac, words.get(0), Permission.parse(words.get(1)))
          : many(nrbac, batch);
    }
  }

  private int one(Nrbac nrbac, String user, Permission permission) {
    boolean allowed = false;
    try {
      allowed = session.open(nrbac, user).isPermitted(permission);
    } catch (RefusedException e) {
      terminal().tell(e.code() + ": " + e.getMessage());
    }
    answer(nrbac, allowed);
    return Exit.of(allowed);
  }

  private int many(Nrbac nrbac, String file) {
    try (TextInput input = terminal().lines(file, store.encoding)) {
      Answers answers = new Answers(nrbac, input.source());
      new Questions(input, answers).read(terminal()::flush);
      if (answers.bad > MOST_COMPLAINTS) {
        terminal().tell((answers.bad - MOST_COMPLAINTS) + " more lines could not be read.");
      }
      return answers.bad == 0 ? Exit.YES : Exit.FAILED;
    }
  }

  private final class Answers implements Questions.Listener {
    private final Nrbac nrbac;
    private final String source;
    private final Map<String, Permission> parsed = new HashMap<>();
    private long bad;

    Answers(Nrbac nrbac, String source) {
      this.nrbac = nrbac;
      this.source = source;
    }

    @Override
    public void ask(String user, String permission) {
      if (parsed.size() >= MOST_REMEMBERED) {
        parsed.clear();
      }
      answer(nrbac, nrbac.isPermitted(user, parsed.computeIfAbsent(permission, Permission::parse)));
    }

    /** It is denied, so that answers stay beside their questions. */
    @Override
    public void unreadable(long line, String reason) {
      answer(nrbac, false);
      if (++bad <= MOST_COMPLAINTS) {
        terminal().tell(source + ":" + line + ": " + reason);
      }
    }
  }

  private void answer(Nrbac nrbac, boolean allowed) {
    if (!allowed && !nrbac.isAvailable()) {
      throw new StoreException(String.valueOf(nrbac.status().problem()));
    }
    terminal()
        .result(
            json ? new Fields().put("allowed", allowed).toString() : allowed ? "allow" : "deny");
  }
}
