package io.nrbac.cli;

import static io.nrbac.internal.message.Quoting.quote;
import static java.util.Objects.requireNonNull;

import io.nrbac.PolicyDocument;
import io.nrbac.change.Change;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/**
 * The {@code nrbac} command. Its arguments, output and exit status are supported; its classes are
 * no API. One thread runs it.
 */
@Command(
    name = "nrbac",
    description = "Namespace-based role-based access control.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    footer =
        "%nExit status: 0 for yes or done; 1 for denied, refused or a failed test; 2 for bad input"
            + " or a failure.")
public final class Main {
  private Main() {}

  /** Runs the command, and ends the process with its status. */
  public static void main(String[] args) {
    // The library's warnings, as one line each and without a date or a class name.
    System.getProperties().putIfAbsent("java.util.logging.SimpleFormatter.format", "%4$s: %5$s%n");
    // Not System.out, which hides a full disk and writes question marks in a POSIX locale.
    System.exit(
        run(
            args,
            System.in,
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err)));
  }

  static int run(String[] args, InputStream in, OutputStream out, OutputStream err) {
    Terminal terminal = new Terminal(in, out, err);
    if (Stream.of(args).anyMatch(arg -> arg.contains("\uFFFD"))) {
      terminal.tell(
          "An argument could not be decoded. Run this in a UTF-8 locale, as with LC_ALL=C.UTF-8.");
      return Exit.FAILED;
    }
    CommandLine command = new CommandLine(new Main());
    Stream.of(
            new ImportCommand(),
            new ExportCommand(),
            new CheckCommand(),
            new AdminCommand(),
            new TestCommand(),
            new ExplainCommand(),
            new WhoCanCommand(),
            new WhatCanCommand(),
            new DiffCommand(),
            new LintCommand(),
            new AuditCommand(),
            new MigrateCommand())
        .forEach(each -> command.addSubcommand(each.on(terminal)));
    CommandLine admin = requireNonNull(command.getSubcommands().get("admin"));
    admin
        .setUnmatchedOptionsArePositionalParams(true)
        .getCommandSpec()
        .usageMessage()
        .footerHeading("%nChanges:%n")
        .footer(Change.usage().stream().map(usage -> "  " + usage).toArray(String[]::new))
        .width(100);
    command
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOut(terminal.help())
        .setErr(terminal.errors());
    command.registerConverter(Charset.class, Main::charset);
    command.registerConverter(PolicyDocument.Format.class, Main::format);
    command.setParameterExceptionHandler(
        (e, given) -> {
          terminal.tell(String.valueOf(e.getMessage()));
          CommandLine.UnmatchedArgumentException.printSuggestions(e, terminal.errors());
          terminal.tell("See: " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help");
          return Exit.FAILED;
        });
    command.setExecutionStrategy(
        parsed -> {
          // A script that passes the user "-h" must not read help's status as an allow.
          CommandLine.ParseResult own = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
          if ((own.isUsageHelpRequested() || own.isVersionHelpRequested())
              && args.length > (parsed.hasSubcommand() ? 2 : 1)) {
            throw new CommandLine.ParameterException(
                own.commandSpec().commandLine(),
                "Ask for help with no other argument. Put -- before a name that begins with a"
                    + " dash.");
          }
          return new CommandLine.RunLast().execute(parsed);
        });
    if (args.length == 0) {
      command.usage(terminal.errors());
      return Exit.FAILED;
    }
    return command.execute(args);
  }

  private static PolicyDocument.Format format(String name) {
    try {
      return PolicyDocument.Format.valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
    } catch (IllegalArgumentException e) {
      throw new CommandLine.TypeConversionException(
          quote(name) + " is not a format. Write yaml, csv, casbin or shiro-ini.");
    }
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new CommandLine.TypeConversionException(
          quote(name) + " is not an encoding. Write one such as UTF-8, GBK or windows-1252.");
    }
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "nrbac "
            + Objects.toString(Main.class.getPackage().getImplementationVersion(), "(not packaged)")
      };
    }
  }
}
