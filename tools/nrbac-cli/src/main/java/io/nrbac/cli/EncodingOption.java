package io.nrbac.cli;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --encoding}. */
class EncodingOption {
  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding of files that are not Unicode, such as GBK or windows-1252.")
  @Nullable Charset encoding;
}
