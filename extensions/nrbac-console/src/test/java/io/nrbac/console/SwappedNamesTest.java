package io.nrbac.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Fixtures;
import io.nrbac.NameSwap;
import io.nrbac.Nrbac;
import io.nrbac.servlet.Identity;
import io.nrbac.servlet.testing.HeaderLogin;
import io.nrbac.servlet.testing.OnJetty;
import io.nrbac.servlet.testing.WebApp;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The console without the filter, while a parent swaps two names between two of its steps. */
class SwappedNamesTest {
  private static volatile Nrbac engine;

  /** The API reads the page's limit after it has looked the namespace up, and before the review. */
  @SuppressWarnings("serial")
  public static class Swapping extends HttpServlet {
    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response)
        throws IOException, ServletException {
      new NrbacConsole(engine, new Identity() {})
          .service(
              new HttpServletRequestWrapper(request) {
                @Override
                public String getParameter(String name) {
                  if (name.equals("limit")) {
                    NameSwap.swap(engine);
                  }
                  return super.getParameter(name);
                }
              },
              response);
    }
  }

  @Test
  void api_doesNotAnswerForTheOtherNamespace(@TempDir Path folder) throws Exception {
    WebApp application =
        new WebApp(folder).filter(HeaderLogin.class.getName()).servlet(Swapping.class, "/*");
    try (Nrbac nrbac = NameSwap.prepare(Fixtures.veryNews());
        WebApp.Running server = OnJetty.start(application.root, "")) {
      engine = nrbac;
      Fixtures.as(nrbac, "rita", "appoint Own sam");
      Fixtures.as(nrbac, "sam", "create-role Victim.Reader", "assign alice Victim.Reader");

      assertThat(
              HeaderLogin.as("sam", server.port(), "")
                  .status("/api/namespaces/Own/members?role=Reader"))
          .isEqualTo(403);
    }
  }
}
