package io.nrbac.jakarta;

import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Browser;
import io.nrbac.Fixtures;
import io.nrbac.Nrbac;
import io.nrbac.jakarta.internal.NrbacExtension;
import io.nrbac.jakarta.redeployed.Site;
import io.nrbac.servlet.NrbacFilter;
import io.nrbac.servlet.testing.HeaderLogin;
import io.nrbac.servlet.testing.OnTomcat;
import io.nrbac.servlet.testing.WebApp;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.apache.catalina.Context;
import org.jboss.weld.environment.servlet.EnhancedListener;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** N-RBAC is in WEB-INF/lib and CDI is the server's, as in a full application server. */
class RedeploymentTest {
  @TempDir Path folder;

  @Test
  void undeployedApplication_leavesItsClassLoaderToTheCollector() throws Exception {
    WebApp application =
        new WebApp(folder)
            .xml(
                WebApp.parameters("nrbac.store", Fixtures.VERYNEWS.toString())
                    .replace("init-param", "context-param"))
            .filter(HeaderLogin.class.getName())
            .filter(NrbacFilter.class.getName(), "routes", "none")
            .servlet(Site.class, "/*")
            .classes(Site.class.getPackageName())
            .file("WEB-INF/beans.xml", "");
    Path lib = Files.createDirectories(application.root.resolve("WEB-INF/lib"));
    for (Class<?> library : List.of(Nrbac.class, NrbacFilter.class, NrbacExtension.class)) {
      pack(library, lib.resolve(library.getSimpleName() + ".jar"));
    }
    try (OnTomcat server =
        OnTomcat.start(
            application.root,
            "",
            folder.resolve("work"),
            (tomcat, context) -> {
              context.setParentClassLoader(getClass().getClassLoader());
              context.setContainerSciFilter("soteria|weld");
              context.addServletContainerInitializer(new EnhancedListener(), null);
            })) {
      WeakReference<ClassLoader> loader = useAndUndeploy(server);
      displaceTheLastRecord();
      for (int i = 0; i < 10 && loader.get() != null; i++) {
        System.gc();
      }
      assertThat(loader.get()).isNull();
    }
  }

  private static WeakReference<ClassLoader> useAndUndeploy(OnTomcat server) throws Exception {
    Browser alice = HeaderLogin.as("alice", server.port(), "");
    assertThat(List.of(alice.status("/?column=Society"), alice.status("/?column=Military")))
        .containsExactly(200, 403);
    Context context = (Context) server.tomcat().getHost().findChild("");
    ClassLoader loader = context.getLoader().getClassLoader();
    assertThat(loader.loadClass(NrbacExtension.class.getName()).getClassLoader()).isSameAs(loader);
    server.tomcat().getHost().removeChild(context);
    return new WeakReference<>(loader);
  }

  /** Java 17 remembers the last record type whose generated methods it linked, and only that. */
  private static void displaceTheLastRecord() {
    record Last(Path path) {}
    Last last = new Last(Path.of("x"));
    assertThat(last).isEqualTo(new Last(Path.of("x"))).hasSameHashCodeAs(new Last(Path.of("x")));
    assertThat(last.toString()).contains("x");
  }

  private static void pack(Class<?> library, Path jar) throws Exception {
    Path built = Path.of(library.getProtectionDomain().getCodeSource().getLocation().toURI());
    if (Files.isRegularFile(built)) {
      Files.copy(built, jar);
    } else {
      ToolProvider.findFirst("jar")
          .orElseThrow()
          .run(System.out, System.err, "cf", jar.toString(), "-C", built.toString(), ".");
    }
  }
}
