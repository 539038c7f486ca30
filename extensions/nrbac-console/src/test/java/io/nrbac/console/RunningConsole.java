package io.nrbac.console;

import io.nrbac.Browser;
import io.nrbac.Fixtures;
import io.nrbac.Manual;
import io.nrbac.Nrbac;
import io.nrbac.servlet.testing.HeaderLogin;
import io.nrbac.servlet.testing.OnJetty;
import io.nrbac.servlet.testing.WebApp;
import java.nio.file.Path;
import java.util.List;

/** The console on Jetty, mounted as the manual shows it, on VeryNews's policy. */
final class RunningConsole implements AutoCloseable {
  final Nrbac nrbac;
  private final WebApp.Running server;

  RunningConsole(Path folder) throws Exception {
    Path store = folder.resolve("policy.db");
    Fixtures.veryNews(Nrbac.builder().store(store.toString())).close();
    nrbac = Nrbac.open(store.toString());
    List<String> manual = Manual.setUp("console.md", store, "xml", "routes");
    WebApp application =
        new WebApp(folder)
            .filter(HeaderLogin.class.getName())
            .xml(Manual.setUp("servlet.md", store, "xml").get(0))
            .xml(manual.get(0))
            .file("WEB-INF/nrbac.routes", manual.get(1));
    server = OnJetty.start(application.root, "/app");
  }

  Browser as(String user) {
    return HeaderLogin.as(user, server.port(), "");
  }

  @Override
  public void close() {
    server.close();
    nrbac.close();
  }
}
