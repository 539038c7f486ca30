package io.nrbac.verynews.launch;

import io.nrbac.store.StoreException;
import io.nrbac.text.InputException;
import io.nrbac.verynews.Startup;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.eclipse.jetty.ee10.webapp.WebAppContext;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The entry point of {@code verynews.jar}. */
@Command(name = "verynews", description = "Starts the VeryNews sample.", showDefaultValues = true)
public final class Main implements Callable<Integer> {
  @Option(names = "--port", paramLabel = "PORT", description = "0 takes any free one.")
  int port = 8080;

  @Option(names = "--host", paramLabel = "ADDRESS", description = "The address to listen on.")
  String host = "127.0.0.1";

  @Option(
      names = "--store",
      paramLabel = "STORE",
      description = "The SQLite file, which is made at the first start.")
  String store = "verynews.db";

  @Option(
      names = "--demo-password",
      paramLabel = "TEXT",
      description = "The password of the demo people. Without it, the first start makes one.")
  @Nullable String demoPassword;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this help.")
  boolean help;

  private Main() {}

  /** Serves until the process is ended. */
  public static void main(String[] args) {
    System.setProperty("java.util.logging.SimpleFormatter.format", "%1$tT %4$s %5$s%6$s%n");
    // A failed start is reported below in a line, not as a stack trace.
    System.setProperty(
        "org.slf4j.simpleLogger.log.org.eclipse.jetty.ee10.webapp.WebAppContext", "error");
    System.exit(new CommandLine(new Main()).setExpandAtFiles(false).execute(args));
  }

  @Override
  public Integer call() throws Exception {
    Server server = new Server();
    ServerConnector connector = new ServerConnector(server);
    connector
        .getConnectionFactory(HttpConnectionFactory.class)
        .getHttpConfiguration()
        .setSendServerVersion(false);
    connector.setHost(host);
    connector.setPort(port);
    server.addConnector(connector);
    try {
      // First, so that a busy port does not waste the one start that prints the password.
      connector.open();
    } catch (IOException | IllegalArgumentException e) {
      System.err.println(
          "VeryNews cannot listen on " + host + ":" + port + ". Choose another --port or --host.");
      return 2;
    }
    WebAppContext application = application();
    server.setHandler(application);
    server.setStopAtShutdown(true);
    try {
      server.start();
    } catch (InputException | StoreException e) {
      System.err.println(e.getMessage());
      return 2;
    }
    System.out.println(
        "VeryNews is at http://"
            + (host.contains(":") ? "[" + host + "]" : host)
            + ":"
            + connector.getLocalPort()
            + "/");
    System.out.println(application.getServletContext().getAttribute(Startup.GREETING));
    server.join();
    return 0;
  }

  private WebAppContext application() {
    WebAppContext application = new WebAppContext();
    application.setContextPath("/");
    application.setBaseResource(application.getResourceFactory().newClassLoaderResource("webapp/"));
    application.setDefaultsDescriptor(null);
    application.setParentLoaderPriority(true);
    application.setThrowUnavailableOnStartupException(true);
    application.setInitParameter("verynews.store", store);
    if (demoPassword != null) {
      application.setInitParameter("verynews.demoPassword", demoPassword);
    }
    return application;
  }
}
