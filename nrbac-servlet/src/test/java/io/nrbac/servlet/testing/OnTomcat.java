package io.nrbac.servlet.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BiConsumer;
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
