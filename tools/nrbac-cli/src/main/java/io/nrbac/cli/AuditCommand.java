package io.nrbac.cli;

import io.nrbac.Nrbac;
import io.nrbac.Review;
import io.nrbac.review.AuditEntry;
import io.nrbac.review.Page;
import io.nrbac.review.Paging;
import io.nrbac.text.InputException;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "audit",
    description = "Lists revision, time, actor, namespace and change, newest first.")
final class AuditCommand extends ReviewCommand {
  private static final int PAGE = 500;

  @Parameters(
      paramLabel = "NAMESPACE",
      arity = "0..1",
      description = "Whose trail to show. The default is all, deleted namespaces included.")
  @Nullable String namespace;

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "Shows one page of this many entries, and says how to get the next.")
  @Nullable Integer limit;

  @Option(
      names = "--after",
      paramLabel = "CURSOR",
      description = "Goes on where an earlier page ended.")
  @Nullable String after;

  @Override
  int run(Nrbac nrbac, Review review) {
    String path = namespace;
    if (viewer != null && path == null) {
      throw new InputException("With --as, name the namespace whose trail to show.");
    }
    Function<Paging, Page<AuditEntry>> read =
        paging -> path == null ? nrbac.asOperator().audit(paging) : review.audit(path, paging);
    Paging paging = Paging.first(limit == null ? PAGE : limit);
    Page<AuditEntry> first = read.apply(paging.after(after));
    Stream<Page<AuditEntry>> pages =
        limit != null
            ? Stream.of(first)
            : Stream.iterate(
                    Optional.of(first),
                    Optional::isPresent,
                    page -> page.map(Page::next).map(next -> read.apply(paging.after(next))))
                .map(Optional::orElseThrow);
    results(
        pages.flatMap(page -> page.items().stream()),
        AuditEntry::toString,
        entry ->
            new Fields()
                .put("revision", entry.revision())
                .put("time", entry.time())
                .put("actor", entry.actor())
                .put("namespace", entry.namespace())
                .put("change", entry.change()));
    if (limit != null && first.next() != null) {
      terminal().flush();
      terminal().tell("There is more: add --after " + first.next());
    }
    return Exit.YES;
  }
}
