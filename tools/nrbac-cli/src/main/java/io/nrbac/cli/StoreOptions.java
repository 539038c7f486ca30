package io.nrbac.cli;

import io.nrbac.Nrbac;
import picocli.CommandLine.Option;

/** {@code --store} and {@code --encoding}. */
final class StoreOptions extends EncodingOption {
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

  Nrbac open() {
    return Nrbac.builder().store(location).encoding(encoding).open();
  }

  /** For an import, which alone may meet an empty store. Nothing is created before it succeeds. */
  Nrbac openEvenIfEmpty() {
    return Nrbac.builder().store(location).encoding(encoding).allowEmpty().open();
  }
}
