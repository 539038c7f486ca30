package io.nrbac.stack.sockets;

import io.nrbac.servlet.testing.OnTomcat;
import io.nrbac.servlet.testing.WebApp;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServlet;
import java.util.function.Consumer;
import org.apache.catalina.Context;
import org.apache.catalina.startup.Tomcat;
import org.apache.tomcat.websocket.server.WsSci;

class TomcatTest extends ContainerContract {
  @Override
  Server start(WebApp application, Consumer<ServletContext> initializer) throws Exception {
    OnTomcat running =
        OnTomcat.start(
            application.root,
            "",
            folder.resolve("work"),
            (tomcat, context) -> {
              context.setContainerSciFilter("WsSci");
              context.addServletContainerInitializer(new WsSci(), null);
              context.addServletContainerInitializer(
                  (types, servlets) -> initializer.accept(servlets), null);
            });
    Context context = (Context) running.tomcat().getHost().findChild("");
    return new Server() {
      @Override
      public ServletContext context() {
        return context.getServletContext();
      }

      @Override
      @SuppressWarnings("deprecation") // Its replacement is not in every Tomcat 11.
      public void addServlet(Class<? extends HttpServlet> type, String pattern) {
        Tomcat.addServlet(context, "late", type.getName());
        context.addServletMappingDecoded(pattern, "late");
      }

      @Override
      public int port() {
        return running.port();
      }

      @Override
      public void close() {
        running.close();
      }
    };
  }

  @Override
  String failureOf(WebApp application, Consumer<ServletContext> initializer) {
    return OnTomcat.logOfFailure(() -> start(application, initializer));
  }
}
