package io.nrbac.ldap;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** A server of a test's own, run by this module's script on a free port of loopback. */
final class Slapd implements AutoCloseable {
  private final Path folder;
  private final int port;
  private final String password;
  private Process process;

  Slapd(Path folder, SchemaFile schema) throws IOException {
    this.folder = folder;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    start(List.of(schema.path));
    password = Files.readString(folder.resolve("password"));
  }

  int port() {
    return port;
  }

  String password() {
    return password;
  }

  /** Runs the script again, which loads the upgrade file. */
  void upgrade() throws IOException {
    close();
    start(List.of());
  }

  /** Takes the right to read the schema from everybody, as a hardened server does. */
  void hideSchema() throws IOException {
    close();
    Path frontend = folder.resolve("config/cn=config/olcDatabase={-1}frontend.ldif");
    Files.writeString(
        frontend,
        Files.readString(frontend).replaceAll("(?m)^#.*\n", "").strip()
            + "\nolcAccess: to dn.base=\"cn=Subschema\" by * none\n");
    start(List.of(SchemaFile.RELEASED.path));
  }

  private void start(List<String> more) throws IOException {
    List<String> command =
        new ArrayList<>(List.of("bash", "slapd", folder.toString(), String.valueOf(port)));
    command.addAll(more);
    Path log = folder.resolve("log");
    process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    await()
        .pollInterval(Duration.ofMillis(20))
        .atMost(Duration.ofSeconds(60))
        .ignoreExceptionsInstanceOf(IOException.class)
        .until(
            () -> {
              if (process.isAlive()) {
                new Socket(InetAddress.getLoopbackAddress(), port).close();
              }
              return true;
            });
    if (!process.isAlive()) {
      throw new AssertionError("slapd has stopped: " + Files.readString(log));
    }
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}
