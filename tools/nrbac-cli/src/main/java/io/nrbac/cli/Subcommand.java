package io.nrbac.cli;

import static io.nrbac.internal.message.Quoting.quote;
import static java.util.Objects.requireNonNull;

import io.nrbac.change.RefusedException;
import io.nrbac.model.Limits;
import io.nrbac.review.Availability;
import io.nrbac.review.Difference;
import io.nrbac.review.Page;
import io.nrbac.review.Paging;
import io.nrbac.store.StoreException;
import io.nrbac.text.InputException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What all commands share: the output's two forms, and turning failures into exit statuses. */
abstract class Subcommand implements Callable<Integer> {
  @Option(names = "--json", description = "Writes the result as JSON, for scripts.")
  boolean json;

  private @Nullable Terminal terminal;

  abstract int run();

  final Subcommand on(Terminal streams) {
    this.terminal = streams;
    return this;
  }

  final Terminal terminal() {
    return requireNonNull(terminal);
  }

  @Override
  public final Integer call() {
    try {
      int status = attempt();
      terminal().flush();
      return status;
    } catch (UncheckedIOException e) {
      terminal()
          .tell("The result could not be written: " + requireNonNull(e.getCause()).getMessage());
    } catch (OutOfMemoryError e) {
      terminal()
          .tell("There is not enough memory. Give Java more, as in: java -Xmx4g -jar nrbac.jar");
    } catch (RuntimeException | Error e) {
      // Uncaught, it would end the process with 1, which a script reads as an answer.
      terminal()
          .tell("N-RBAC failed unexpectedly. This is a bug; please report it with what follows.");
      e.printStackTrace(terminal().errors());
    }
    return Exit.FAILED;
  }

  private int attempt() {
    try {
      Limits.from(System.getProperties());
    } catch (IllegalArgumentException e) {
      terminal().tell(String.valueOf(e.getMessage()));
      return Exit.FAILED;
    }
    try {
      return run();
    } catch (RefusedException e) {
      result(
          e.code().name(),
          new Fields()
              .put("refused", e.code())
              .put("message", e.getMessage())
              .put("index", e.index()));
      terminal().flush();
      terminal().tell(e.getMessage());
      return Exit.NO;
    } catch (InputException | StoreException | InvalidPathException e) {
      terminal().flush();
      terminal().tell(String.valueOf(e.getMessage()));
      return Exit.FAILED;
    }
  }

  final void result(String text, Fields fields) {
    terminal().result(json ? fields.toString() : text);
  }

  /** Writes a line an item, or one JSON array. */
  final <T> void results(Stream<T> items, Function<T, String> text, Function<T, Fields> fields) {
    results(items.iterator(), text, fields);
  }

  private <T> void results(
      Iterator<T> items, Function<T, String> text, Function<T, Fields> fields) {
    if (!json) {
      items.forEachRemaining(item -> terminal().result(text.apply(item)));
      return;
    }
    terminal().result("[");
    while (items.hasNext()) {
      terminal().result("  " + fields.apply(items.next()) + (items.hasNext() ? "," : ""));
    }
    terminal().result("]");
  }

  /**
   * Writes differences a page at a time, since there may be one for each user and grant, and tells
   * whether there were any. The actor is null for the operator, who sees every namespace.
   */
  final boolean differences(Function<Paging, Page<Difference>> question, @Nullable String actor) {
    LongAnswer<Difference> answer = new LongAnswer<>(question);
    boolean any = answer.hasNext();
    results(
        answer,
        difference ->
            String.join(
                    "\t",
                    difference.isGain() ? "+" : "-",
                    difference.holder().toString(),
                    difference.permission())
                + detail(difference),
        difference ->
            new Fields()
                .holder(difference.holder())
                .put("permission", difference.permission())
                .put("gain", difference.isGain())
                .put("before", difference.before())
                .put("after", difference.after())
                .put("from", difference.from()));
    if (actor != null) {
      terminal().tell("Only the namespaces that " + quote(actor) + " administers are shown.");
    } else if (!any) {
      terminal().tell("Nobody gains or loses a permission.");
    }
    return any;
  }

  private static String detail(Difference difference) {
    boolean plain =
        EnumSet.of(difference.before(), difference.after())
            .equals(EnumSet.of(Availability.NONE, Availability.NOW));
    return (plain ? "" : "\t" + words(difference.before()) + " -> " + words(difference.after()))
        + (difference.from() == null ? "" : "\tfrom " + difference.from());
  }

  static String words(Availability availability) {
    return switch (availability) {
      case NONE -> "not held";
      case LATER -> "from a later date";
      case BY_CHOICE -> "after choosing the role";
      case NOW -> "now";
    };
  }
}
