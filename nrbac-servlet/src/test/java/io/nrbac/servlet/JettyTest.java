package io.nrbac.servlet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nrbac.Browser;
import io.nrbac.servlet.testing.HeaderLogin;
import io.nrbac.servlet.testing.OnJetty;
import io.nrbac.servlet.testing.WebApp;
import java.io.IOException;
import java.util.Map;
import org.eclipse.jetty.ee10.webapp.WebAppContext;
import org.junit.jupiter.api.Test;

class JettyTest extends FilterContract {
  @Override
  String container() {
    return "Jetty";
  }

  @Override
  WebApp.Running start(WebApp application, String contextPath) throws Exception {
    return OnJetty.start(application.root, contextPath);
  }

  @Test
  void nodeThatCannotVouchForItsPolicy_answers503_butStillServesWhatIsPublic() throws Exception {
    try (WebApp.Running server = start(application("").servlet(Servlets.Echo.class, "/*"), "")) {
      NrbacRequests.engine(
              ((WebAppContext) ((OnJetty) server).server().getHandler()).getServletContext())
          .close();
      Browser alice = HeaderLogin.as("alice", server.port(), "");

      assertThat(alice.status("/")).isEqualTo(200);
      assertThat(alice.status("/desk/Society/articles")).isEqualTo(503);
    }
  }

  @Test
  void start_withAWrongSetUp_failsAndSaysWhatToDo() throws IOException {
    Map<WebApp, String> wrong =
        Map.of(
            application("GET /x Society:Article:Raed"),
                "nrbac.routes:6: The policy has no operation \"Raed\"",
            application("", "unmatched", "allow"), "Write deny or pass",
            application("", "route", "x"), "not a parameter",
            application("", "routes", "/WEB-INF/other"), "no such routes file",
            application("").servlet(Servlets.OnHelper.class, "/x"),
                "OnHelper.helper() cannot be enforced",
            application("", "routes", "none").servlet(Servlets.OnMethod.class, "/x"),
                "Nothing supplies {column}");

    wrong.forEach(
        (application, message) ->
            assertThatThrownBy(() -> start(application, "")).hasMessageContaining(message));
  }
}
