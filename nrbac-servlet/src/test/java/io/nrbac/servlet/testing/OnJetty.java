package io.nrbac.servlet.testing;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import org.eclipse.jetty.ee10.webapp.WebAppContext;
import org.eclipse.jetty.security.HashLoginService;
import org.eclipse.jetty.security.UserStore;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.security.Credential;

/** Jetty with its defaults. Its own login knows alice, whose password is pw. */
public record OnJetty(Server server) implements WebApp.Running {
  public static OnJetty start(Path application, String contextPath) throws Exception {
    Server server = new Server(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    UserStore users = new UserStore();
    users.addUser("alice", Credential.getCredential("pw"), new String[] {"staff"});
    HashLoginService login = new HashLoginService("test");
    login.setUserStore(users);
    server.addBean(login);
    WebAppContext context =
        new WebAppContext(application.toString(), contextPath.isEmpty() ? "/" : contextPath);
    context.setThrowUnavailableOnStartupException(true);
    server.setHandler(context);
    try {
      server.start();
    } catch (Exception e) {
      server.stop();
      throw e;
    }
    return new OnJetty(server);
  }

  @Override
  public int port() {
    return server.getURI().getPort();
  }

  @Override
  public void close() {
    LifeCycle.stop(server);
  }
}
