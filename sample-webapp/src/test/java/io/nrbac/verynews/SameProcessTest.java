package io.nrbac.verynews;

import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Browser;
import io.nrbac.NamespaceAdministration;
import io.nrbac.servlet.NrbacRequests;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import org.eclipse.jetty.ee10.webapp.WebAppContext;
import org.eclipse.jetty.server.Server;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The application on Jetty in this process, so that a change can be made on its own engine. */
class SameProcessTest {
  @Test
  void change_showsInTheVeryNextRequest_ofOneLogin(@TempDir Path folder) throws Exception {
    Server server = new Server(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    WebAppContext application = new WebAppContext("src/main/webapp", "/news");
    application.setInitParameter("verynews.store", folder.resolve("v.db").toString());
    application.setInitParameter("verynews.demoPassword", "pw");
    server.setHandler(application);
    server.start();
    try {
      NamespaceAdministration sam =
          NrbacRequests.engine(application.getServletContext())
              .session("sam")
              .administer("Society");
      Browser john = new Browser(server.getURI().getPort(), "/news");
      john.post("/login", "username", "john", "password", "pw");

      assertThat(john.status("/api/columns/Society/articles")).isEqualTo(403);
      sam.assign("john", "AE");
      assertThat(john.status("/api/columns/Society/articles")).isEqualTo(200);
      sam.unassign("john", "AE");
      assertThat(john.status("/api/columns/Society/articles")).isEqualTo(403);
    } finally {
      server.stop();
    }
  }
}
