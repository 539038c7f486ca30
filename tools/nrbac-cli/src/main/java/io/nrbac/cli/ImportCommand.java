package io.nrbac.cli;

import io.nrbac.Administration;
import io.nrbac.Nrbac;
import io.nrbac.PolicyDocument;
import io.nrbac.review.Paging;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "import",
    description = "Creates a store from policy files, or adds them to one. All or nothing.")
final class ImportCommand extends Subcommand {
  @Mixin StoreOptions store = new StoreOptions();

  @Option(
      names = "--root",
      paramLabel = "NAME",
      description = "The root namespace of a new store, if the files do not say.")
  @Nullable String root;

  @Option(
      names = "--admin",
      paramLabel = "USER",
      description = "The first administrator of each new namespace whose file names none.")
  @Nullable String admin;

  @Option(
      names = "--as",
      paramLabel = "USER",
      description = "Whose authority to use. Needed unless the store is empty.")
  @Nullable String actor;

  @Option(
      names = "--format",
      paramLabel = "yaml|csv",
      description = "The files' format, if their names do not tell.")
  PolicyDocument.@Nullable Format format;

  @Option(
      names = "--dry-run",
      description = "Changes nothing, and shows who would gain and lose which permissions.")
  boolean dryRun;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "The files; - is standard input, with --format.")
  List<String> files = List.of();

  @Override
  int run() {
    PolicyDocument policy = read();
    policy.notes().forEach(note -> terminal().tell(note.toString()));
    try (Nrbac nrbac = store.openEvenIfEmpty()) {
      Administration administration =
          actor == null
              ? nrbac.asOperator().administration()
              : nrbac.session(actor).administration();
      if (dryRun) {
        differences(administration.dryRun(policy, Paging.ALL), actor);
      } else {
        long revision = administration.importPolicy(policy);
        result("revision " + revision, new Fields().put("revision", revision));
      }
    }
    return Exit.YES;
  }

  private PolicyDocument read() {
    PolicyDocument.Builder builder =
        PolicyDocument.builder().root(root).admin(admin).encoding(store.encoding);
    for (String file : files) {
      if (format == null) {
        builder.add(Path.of(file));
      } else if (file.equals("-")) {
        builder.add("standard input", terminal().in(), format);
      } else {
        builder.add(Path.of(file), format);
      }
    }
    return builder.build();
  }
}
