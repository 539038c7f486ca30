package io.nrbac.servlet.testing;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.StreamHandler;
import org.apache.catalina.Context;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.startup.Tomcat;
import org.apache.tomcat.util.scan.StandardJarScanner;

/** Tomcat with its defaults, but without JSP. Its own login knows alice, whose password is pw. */
public record OnTomcat(Tomcat tomcat) implements WebApp.Running {
  @SuppressWarnings("deprecation") // Its replacement is not in every Tomcat that this runs on.
  public static OnTomcat start(
      Path application, String contextPath, Path work, BiConsumer<Tomcat, Context> prepare)
      throws LifecycleException, IOException {
    Tomcat tomcat = new Tomcat();
    Files.createDirectories(work.resolve("webapps"));
    tomcat.setBaseDir(work.toString());
    tomcat.setSilent(true);
    tomcat.setPort(0);
    tomcat.getConnector().setProperty("address", "127.0.0.1");
    tomcat.addUser("alice", "pw");
    tomcat.addRole("alice", "staff");
    tomcat.setAddDefaultWebXmlToWebapp(false);
    Context context = tomcat.addWebapp(contextPath, application.toAbsolutePath().toString());
    ((StandardJarScanner) context.getJarScanner()).setScanClassPath(false);
    Tomcat.addServlet(context, "default", "org.apache.catalina.servlets.DefaultServlet");
    context.addServletMappingDecoded("/", "default");
    context.addWelcomeFile("index.html");
    prepare.accept(tomcat, context);
    OnTomcat running = new OnTomcat(tomcat);
    try {
      tomcat.start();
      if (!context.getState().isAvailable()) {
        throw new LifecycleException("The application did not start.");
      }
    } catch (LifecycleException e) {
      running.close();
      throw e;
    }
    return running;
  }

  /**
   * Expects a start to fail, and returns the exceptions that Tomcat logged in place of throwing.
   */
  public static String logOfFailure(Callable<? extends AutoCloseable> start) {
    StringWriter log = new StringWriter();
    Handler handler =
        new StreamHandler() {
          @Override
          public synchronized void publish(LogRecord entry) {
            if (entry.getThrown() != null) {
              entry.getThrown().printStackTrace(new PrintWriter(log));
            }
          }
        };
    Logger tomcat = Logger.getLogger("org.apache.catalina");
    tomcat.addHandler(handler);
    tomcat.setUseParentHandlers(false);
    try {
      assertThatThrownBy(() -> start.call().close())
          .isInstanceOf(LifecycleException.class)
          .satisfies(thrown -> thrown.printStackTrace(new PrintWriter(log)));
      return log.toString();
    } finally {
      tomcat.setUseParentHandlers(true);
      tomcat.removeHandler(handler);
    }
  }

  @Override
  public int port() {
    return tomcat.getConnector().getLocalPort();
  }

  @Override
  public void close() {
    try {
      tomcat.stop();
      tomcat.destroy();
    } catch (LifecycleException e) {
      throw new IllegalStateException(e);
    }
  }
}
