package io.nrbac.cli;

import io.nrbac.Nrbac;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --store} and {@code --encoding}. */
final class StoreOptions {
  @Option(
      names = "--store",
      required = true,
      defaultValue = "${env:NRBAC_STORE}",
      paramLabel = "STORE",
      description =
          "A .yaml file (read-only), a jdbc: or ldap: URL, or the path of a SQLite file."
              + " NRBAC_STORE can give it, which keeps a password off the command line.")
  @SuppressWarnings("NullAway.Init") // Required, so picocli sets it.
  String location;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding of files that are not Unicode, such as GBK or windows-1252.")
  @Nullable Charset encoding;

  Nrbac open() {
    return Nrbac.builder().store(location).encoding(encoding).open();
  }

  /** For an import, which alone may meet an empty store. Nothing is created before it succeeds. */
  Nrbac openEvenIfEmpty() {
    return Nrbac.builder().store(location).encoding(encoding).allowEmpty().open();
  }
}
