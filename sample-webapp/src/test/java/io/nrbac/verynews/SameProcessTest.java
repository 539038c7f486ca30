package io.nrbac.verynews;

import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Browser;
import io.nrbac.Fixtures;
import io.nrbac.NameSwap;
import io.nrbac.NamespaceAdministration;
import io.nrbac.Nrbac;
import io.nrbac.RequiresAccess;
import io.nrbac.guard.AccessContext;
import io.nrbac.guard.GuardedProxy;
import io.nrbac.servlet.NrbacRequests;
import io.nrbac.verynews.news.Column;
import io.nrbac.verynews.news.Columns;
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

  @Test
  void column_afterASwapOfNames_isTheOneThatTheGuardAllowed() {
    try (Nrbac nrbac = NameSwap.prepare(Fixtures.veryNews())) {
      Columns columns = new Columns(nrbac);
      Column own = columns.get("Own");
      Desk desk =
          GuardedProxy.of(
              Desk.class, column -> NameSwap.whileSwapped(nrbac, () -> columns.get(column)));

      assertThat(AccessContext.callAs(nrbac.session("john"), () -> desk.open("Own")))
          .isEqualTo(own);
    }
  }

  public interface Desk {
    @RequiresAccess("{+column}:Article:Read")
    Column open(String column);
  }
}
