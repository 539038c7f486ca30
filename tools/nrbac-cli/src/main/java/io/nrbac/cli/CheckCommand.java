package io.nrbac.cli;

import io.nrbac.Nrbac;
import io.nrbac.Permission;
import io.nrbac.change.RefusedException;
import io.nrbac.store.StoreException;
import io.nrbac.text.InputException;
import io.nrbac.text.TextInput;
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

  private final Map<String, Permission> parsed = new HashMap<>();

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

  /** A line that cannot be read is denied, so that answers stay beside their questions. */
  private int many(Nrbac nrbac, String file) {
    long bad = 0;
    try (TextInput input = terminal().lines(file, store.encoding)) {
      long number = 0;
      for (String line = input.readLine(); line != null; line = input.readLine()) {
        number++;
        try {
          if (!line.isBlank()) {
            answer(nrbac, ask(nrbac, line));
          }
        } catch (InputException e) {
          answer(nrbac, false);
          if (++bad <= MOST_COMPLAINTS) {
            terminal().tell(input.source() + ":" + number + ": " + e.reason());
          }
        }
        // Whoever feeds us a line at a time is waiting for its answer.
        if (!input.ready()) {
          terminal().flush();
        }
      }
    }
    if (bad > MOST_COMPLAINTS) {
      terminal().tell((bad - MOST_COMPLAINTS) + " more lines could not be read.");
    }
    return bad == 0 ? Exit.YES : Exit.FAILED;
  }

  private boolean ask(Nrbac nrbac, String line) {
    int tab = line.indexOf('\t');
    if (tab < 1) {
      throw new InputException(
          "Write a user, a tab and a permission, as in john<tab>Society:Article:Read.");
    }
    if (parsed.size() >= MOST_REMEMBERED) {
      parsed.clear();
    }
    return nrbac.isPermitted(
        line.substring(0, tab), parsed.computeIfAbsent(line.substring(tab + 1), Permission::parse));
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
