package io.nrbac.jakarta;

import static io.nrbac.Fixtures.as;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nrbac.Browser;
import io.nrbac.Fixtures;
import io.nrbac.Manual;
import io.nrbac.NameSwap;
import io.nrbac.Nrbac;
import io.nrbac.guard.GuardTable;
import io.nrbac.jakarta.app.Application;
import io.nrbac.servlet.testing.OnTomcat;
import io.nrbac.servlet.testing.WebApp;
import jakarta.servlet.ServletException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.core.StandardContext;
import org.apache.tomcat.util.descriptor.web.ContextResource;
import org.glassfish.soteria.servlet.SamRegistrationInstaller;
import org.jboss.weld.environment.servlet.EnhancedListener;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Soteria and Weld on Tomcat 11, set up as the manual shows it. */
class JakartaSecurityTest {
  @TempDir Path folder;
  private Nrbac nrbac;
  private final List<String> startFailures = new ArrayList<>();

  @BeforeEach
  void createStore() {
    System.setProperty("org.jboss.weld.environment.servlet.archive.isolation", "false");
    Fixtures.veryNews(Nrbac.builder().store(store().toString())).close();
    nrbac = Nrbac.open(store().toString());
  }

  @AfterEach
  void close() {
    nrbac.close();
  }

  @Test
  void application_enforcesTheTable_andSaysWhichChecksFollowARevocation() throws Exception {
    try (WebApp.Running server = start(setUp(), "app")) {
      GuardTable.verify(
          (user, place, column) ->
              signedIn(server, user).status("/?place=" + place + "&column=" + column));
      assertThat(
              signedIn(server, null)
                  .get("/?place=method&column=Society")
                  .headers()
                  .firstValue("WWW-Authenticate"))
          .isPresent();

      Browser alice = signedIn(server, "alice");
      assertThat(alice.get("/").body())
          .isEqualTo("alice session=true engine=true request=true container=true");
      assertThat(signedIn(server, "john").get("/").body())
          .isEqualTo("john session=false engine=false request=false container=false");

      as(nrbac, "sam", "unassign alice Society.AE");
      assertThat(alice.status("/?place=method&column=Society")).isEqualTo(403);
      assertThat(alice.get("/").body())
          .isEqualTo("alice session=false engine=false request=false container=true");
      assertThat(signedIn(server, "alice").get("/").body()).endsWith("container=false");
    }
  }

  @Test
  void withoutTheFilter_theCallerComesFromTheSecurityContext() throws Exception {
    try (WebApp.Running server = start(setUp().lines().findFirst().orElseThrow(), "app")) {
      assertThat(
              Stream.of("alice", "john", null)
                  .map(
                      user ->
                          signedIn(server, user)
                              .get("/?place=method&column=Society")
                              .body()
                              .equals("done")))
          .containsExactly(true, false, false);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void swapOfNames_duringOrAfterAGuardedCall_changesNoIdAndAllowsNothing(boolean filter)
      throws Exception {
    NameSwap.prepare(nrbac);
    try (WebApp.Running server =
        start(filter ? setUp() : setUp().lines().findFirst().orElseThrow(), "app")) {
      Browser john = signedIn(server, "john");

      assertThat(List.of(john.get("/?swap=inside").body(), john.get("/?swap=after").body()))
          .containsOnly(NameSwap.HELD);
    }
  }

  @Test
  void groupsOfASeparateStore_bringTheirRoles_toEveryCheck() throws Exception {
    as(nrbac, "sam", "assign-group editors Society.AE");
    try (WebApp.Running server = start(setUp(), "app")) {
      Browser gina = signedIn(server, "gina");
      assertThat(gina.get("/").body())
          .isEqualTo("gina session=true engine=false request=true container=true");
      assertThat(gina.status("/?place=method&column=Society")).isEqualTo(200);
      assertThat(signedIn(server, "john").status("/?place=method&column=Society")).isEqualTo(403);
      assertThat(signedIn(server, "pat").get("/").body())
          .as("the group of a store that only validates")
          .isEqualTo("pat session=false engine=false request=false container=false");

      as(nrbac, "sam", "unassign-group editors Society.AE");
      assertThat(gina.status("/?place=method&column=Society")).isEqualTo(403);
    }
  }

  @Test
  void annotationThatCannotBeEnforced_stopsTheDeployment() {
    assertThatThrownBy(() -> start(setUp(), "broken")).isInstanceOf(LifecycleException.class);
    assertThat(startFailures)
        .singleElement()
        .asString()
        .contains("Broken.read()", "Remove final")
        .contains("Unreached$Decorating cannot", "Unreached$Intercepting cannot")
        .contains("Unreached$Heir.inherited()", "Unpackaged.read()", "Make it public");
  }

  private WebApp.Running start(String setUp, String beans) throws Exception {
    WebApp application =
        new WebApp(folder)
            .xml(setUp)
            .servlet(Application.Page.class, "/*")
            .file("WEB-INF/beans.xml", "");
    application.classes("io.nrbac.jakarta." + beans);
    if (beans.equals("broken")) {
      application.classes("");
    }
    return OnTomcat.start(
        application.root,
        "",
        folder.resolve("work"),
        (tomcat, context) -> {
          tomcat.enableNaming();
          ((StandardContext) context).setDelegate(true);
          context.setParentClassLoader(getClass().getClassLoader());
          ContextResource beanManager = new ContextResource();
          beanManager.setName("BeanManager");
          beanManager.setType("jakarta.enterprise.inject.spi.BeanManager");
          beanManager.setProperty("factory", "org.jboss.weld.resources.ManagerObjectFactory");
          context.getNamingResources().addResource(beanManager);
          // Weld must be up before Soteria looks for it.
          context.setContainerSciFilter("soteria|weld");
          context.addServletContainerInitializer(
              (types, servletContext) -> {
                try {
                  new EnhancedListener().onStartup(types, servletContext);
                } catch (RuntimeException e) {
                  startFailures.add(e.getMessage());
                  throw new ServletException(e);
                }
              },
              null);
          context.addServletContainerInitializer(new SamRegistrationInstaller(), null);
        });
  }

  private String setUp() {
    return Manual.setUp("jakarta.md", store(), "xml").get(0);
  }

  private Path store() {
    return folder.resolve("policy.db");
  }

  private static Browser signedIn(WebApp.Running server, String user) {
    Browser browser = new Browser(server.port(), "");
    if (user != null) {
      assertThat(browser.status("/?place=open&column=x&login=" + user)).isEqualTo(200);
    }
    return browser;
  }
}
