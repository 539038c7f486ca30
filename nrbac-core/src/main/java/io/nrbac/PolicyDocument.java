package io.nrbac;

import io.nrbac.internal.admin.Import;
import io.nrbac.internal.admin.Outcome;
import io.nrbac.internal.admin.Room;
import io.nrbac.internal.decision.Caller;
import io.nrbac.internal.foreign.CasbinReader;
import io.nrbac.internal.foreign.ShiroIniReader;
import io.nrbac.internal.name.Name;
import io.nrbac.internal.policy.CsvReader;
import io.nrbac.internal.policy.Declarations;
import io.nrbac.internal.policy.YamlReader;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.text.Problems;
import io.nrbac.internal.text.TextInput;
import io.nrbac.text.Escapes;
import io.nrbac.text.InputException;
import io.nrbac.text.Problem;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Policy files that have been read and can be imported. Immutable. */
public final class PolicyDocument {
  /** The kinds of file. */
  public enum Format {
    /** The policy format, which can say everything. */
    YAML,
    /** A table of grants, assignments or inheritance, as its header tells. */
    CSV,
    /** A Casbin policy for RBAC, which goes in the root, or with domains, its children. */
    CASBIN,
    /** The users and roles of a {@code shiro.ini}, which go in the root. No password is kept. */
    SHIRO_INI;

    /**
     * Tells the format by a file's name.
     *
     * @throws InputException if the ending does not tell
     */
    public static Format of(String fileName) {
      String name = fileName.toLowerCase(Locale.ROOT);
      if (name.endsWith(".yaml") || name.endsWith(".yml")) {
        return YAML;
      }
      if (name.endsWith(".csv") || name.endsWith(".tsv") || name.endsWith(".txt")) {
        return CSV;
      }
      if (name.endsWith(".ini")) {
        return SHIRO_INI;
      }
      throw new InputException(
          fileName,
          0,
          "The name does not tell the format. End it with .yaml, .csv or .ini, or give --format.");
    }
  }

  private final Declarations declarations;
  private final @Nullable String root;
  private final @Nullable String admin;

  private PolicyDocument(Declarations declarations, @Nullable String root, @Nullable String admin) {
    this.declarations = declarations;
    this.root = root;
    this.admin = admin;
  }

  /**
   * Reads files whose names tell their formats.
   *
   * @throws InputException with every problem, each at its file and line
   */
  public static PolicyDocument read(Path... files) {
    Builder builder = builder();
    Stream.of(files).forEach(builder::add);
    return builder.build();
  }

  /** Starts reading files that need a root, a first administrator or an encoding. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Returns what the reader should know though it is no error, such as columns that were not read.
   */
  public List<Problem> notes() {
    return List.copyOf(declarations.notes());
  }

  Outcome plan(Snapshot base, Room room, @Nullable Caller actor, Instant now) {
    return Import.run(base, room, actor, now, declarations, root, admin);
  }

  /** Gathers the files of one import, and reads them in {@link #build}. Not thread-safe. */
  public static final class Builder {
    private record Source(String name, Supplier<Format> format, Supplier<TextInput> text) {}

    private final List<Source> sources = new ArrayList<>();
    private @Nullable String root;
    private @Nullable String admin;
    private @Nullable Charset encoding;
    private @Nullable Path casbinModel;
    private boolean casbinWildcards;

    private Builder() {}

    /** Names the root of a new store. Paths in the files that do not begin with it go below it. */
    public Builder root(@Nullable String name) {
      this.root = name;
      return this;
    }

    /** Names the first administrator of each new namespace whose file names none. */
    public Builder admin(@Nullable String user) {
      this.admin = user;
      return this;
    }

    /** Sets the encoding of files without a byte-order mark. Null, the default, is Unicode. */
    public Builder encoding(@Nullable Charset charset) {
      this.encoding = charset;
      return this;
    }

    /**
     * Gives the model of the Casbin policies, which is refused unless it is RBAC or RBAC with
     * domains. Without one, names that look like patterns are refused.
     */
    public Builder casbinModel(@Nullable Path file) {
      this.casbinModel = file;
      return this;
    }

    /** Lets a Casbin object or action of {@code *} stand for all, which by default it does not. */
    public Builder casbinWildcards(boolean wanted) {
      this.casbinWildcards = wanted;
      return this;
    }

    /** Adds a file whose name tells its format. */
    public Builder add(Path file) {
      sources.add(
          new Source(
              file.toString(),
              () -> Format.of(file.toString()),
              () -> TextInput.of(file, encoding)));
      return this;
    }

    /** Adds a file. */
    public Builder add(Path file, Format format) {
      sources.add(new Source(file.toString(), () -> format, () -> TextInput.of(file, encoding)));
      return this;
    }

    /** Adds a stream, which {@link #build} closes, under a name for messages. */
    public Builder add(String name, InputStream in, Format format) {
      sources.add(new Source(name, () -> format, () -> TextInput.of(name, in, encoding)));
      return this;
    }

    /**
     * Reads the files.
     *
     * @throws InputException with every problem, each at its file and line
     */
    public PolicyDocument build() {
      Declarations declarations = new Declarations();
      Problems problems = new Problems();
      CasbinReader casbin = new CasbinReader(declarations, casbinWildcards);
      if (casbinModel != null) {
        try (TextInput model = TextInput.of(casbinModel, encoding)) {
          casbin.readModel(model);
        }
      }
      for (Source source : sources) {
        declarations.sources().add(source.name());
        problems.attempt(
            source.name(),
            0,
            () -> {
              try (TextInput text = source.text().get()) {
                switch (source.format().get()) {
                  case YAML -> YamlReader.read(text, declarations, problems);
                  case CSV -> CsvReader.read(text, declarations, problems);
                  case CASBIN -> casbin.read(text, problems);
                  case SHIRO_INI -> ShiroIniReader.read(text, rootPath(), declarations, problems);
                }
              }
            });
      }
      problems.attempt("", 0, () -> casbin.finish(rootPath(), problems));
      problems.throwIfAny();
      declarations.finish();
      return new PolicyDocument(declarations, root, admin);
    }

    private String rootPath() {
      return root == null ? "" : Escapes.escape(Name.parse("root", root, ".").text());
    }
  }
}
