package io.nrbac.servlet;

import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.servlet.testing.OnTomcat;
import io.nrbac.servlet.testing.WebApp;
import org.apache.catalina.util.ServerInfo;

/** The build runs this twice, once on each Tomcat. */
class TomcatTest extends FilterContract {
  @Override
  String container() {
    return "Tomcat";
  }

  @Override
  WebApp.Running start(WebApp application, String contextPath) throws Exception {
    assertThat(ServerInfo.getServerNumber())
        .startsWith(System.getProperty("expected.version", "10.1"));
    return OnTomcat.start(
        application.root,
        contextPath,
        application.root.resolveSibling("work"),
        (tomcat, context) -> {});
  }
}
