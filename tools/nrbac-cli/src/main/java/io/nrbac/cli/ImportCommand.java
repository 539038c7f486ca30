package io.nrbac.cli;

import io.nrbac.Administration;
import io.nrbac.Nrbac;
import io.nrbac.PolicyDocument;
import io.nrbac.internal.text.TextInput;
import io.nrbac.text.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "import",
    description = "Creates a store from policy files, or adds them to one. All or nothing.")
final class ImportCommand extends Subcommand {
  private static final long LARGE = 1 << 20;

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
      paramLabel = "yaml|csv|casbin|shiro-ini",
      description = "The files' format, if their names do not tell.")
  PolicyDocument.@Nullable Format format;

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "For casbin: the model, which is checked to be RBAC or RBAC with domains.")
  @Nullable Path model;

  @Option(
      names = "--wildcards",
      description = "For casbin: an object or action of * stands for all.")
  boolean wildcards;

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
    if ((model != null || wildcards) && format != PolicyDocument.Format.CASBIN) {
      throw new InputException("--model and --wildcards are for Casbin. Add --format casbin.");
    }
    PolicyDocument policy;
    try (Progress progress = terminal().progress("Reading")) {
      policy = read(progress);
    }
    policy.notes().forEach(note -> terminal().tell(note.toString()));
    try (Nrbac nrbac = store.openEvenIfEmpty()) {
      Administration administration =
          actor == null
              ? nrbac.asOperator().administration()
              : nrbac.session(actor).administration();
      if (dryRun) {
        differences(
            paging -> during("Comparing", () -> administration.dryRun(policy, paging)), actor);
      } else {
        long revision = during("Checking and storing", () -> administration.importPolicy(policy));
        result("revision " + revision, new Fields().put("revision", revision));
      }
    }
    return Exit.YES;
  }

  @SuppressWarnings("try")
  private <T> T during(String stage, Supplier<T> work) {
    try (Progress progress = terminal().progress(stage)) {
      return work.get();
    }
  }

  private PolicyDocument read(Progress progress) {
    PolicyDocument.Builder builder =
        PolicyDocument.builder()
            .root(root)
            .admin(admin)
            .encoding(store.encoding)
            .casbinModel(model)
            .casbinWildcards(wildcards);
    for (String file : files) {
      Path path = Path.of(file);
      long size = path.toFile().length();
      if (format != null && file.equals("-")) {
        builder.add("standard input", terminal().in(), format);
      } else if (size > LARGE && size <= TextInput.MAX_FILE_BYTES) {
        PolicyDocument.Format kind = format != null ? format : PolicyDocument.Format.of(file);
        builder.add(file, progress.watching(file, TextInput.open(path), size), kind);
      } else if (format != null) {
        builder.add(path, format);
      } else {
        builder.add(path);
      }
    }
    return builder.build();
  }
}
