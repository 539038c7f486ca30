package io.nrbac.stack.ejb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nrbac.DeniedException;
import io.nrbac.Fixtures;
import io.nrbac.Nrbac;
import io.nrbac.RequiresAccess;
import io.nrbac.Session;
import io.nrbac.guard.AccessContext;
import jakarta.ejb.AsyncResult;
import jakarta.ejb.Asynchronous;
import jakarta.ejb.EJB;
import jakarta.ejb.EJBException;
import jakarta.ejb.Schedule;
import jakarta.ejb.Stateless;
import jakarta.ejb.embeddable.EJBContainer;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.websocket.OnMessage;
import jakarta.websocket.server.ServerEndpoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.StreamHandler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Session beans in OpenEJB, whose CDI is OpenWebBeans. */
public class EjbTest {
  private static final String MODIFY = "Society:Article:Modify";

  @TempDir Path folder;

  @Stateless
  public static class Printer {
    @Asynchronous
    public Future<String> print() {
      return new AsyncResult<>("printed");
    }
  }

  @Stateless
  public static class Desk {
    @EJB Printer printer;

    @RequiresAccess(MODIFY)
    public Future<String> publish() {
      return printer.print();
    }

    @Asynchronous
    public Future<String> later(Runnable work) {
      work.run();
      return new AsyncResult<>("done");
    }
  }

  @Stateless
  public static class Later {
    @Asynchronous
    @RequiresAccess(MODIFY)
    public void publish() {}
  }

  @Stateless
  @Asynchronous
  public static class AllLater {
    @RequiresAccess(MODIFY)
    public void publish() {}
  }

  @Stateless
  @RequiresAccess(MODIFY)
  public static class Nightly {
    @Schedule
    public void purge() {}
  }

  @ApplicationScoped
  @ServerEndpoint("/chat")
  public static class Chat {
    @OnMessage
    @RequiresAccess("{+column}:Article:Read")
    public void post(String text) {}
  }

  @Test
  @SuppressWarnings("BanJNDI") // A constant name, in the embedded container's own context.
  void guardedMethod_beforeOrInsideAnAsynchronousOne_judgesTheCallersSession() throws Exception {
    try (Nrbac nrbac = Fixtures.veryNews();
        EJBContainer container = start(Desk.class, Printer.class)) {
      Desk desk = (Desk) container.getContext().lookup("java:global/beans/Desk");
      Session alice = nrbac.session("alice");
      Runnable publish = () -> assertThat(desk.publish()).isNotNull();
      assertThat(AccessContext.callAs(alice, desk::publish).get()).isEqualTo("printed");
      assertThat(AccessContext.callAs(alice, () -> desk.later(AccessContext.carry(publish))).get())
          .isEqualTo("done");
      assertThatThrownBy(() -> AccessContext.callAs(alice, () -> desk.later(publish)).get())
          .hasStackTraceContaining("nobody is signed in");

      Fixtures.as(nrbac, "sam", "unassign alice Society.AE");
      assertThatThrownBy(() -> AccessContext.runAs(alice, publish))
          .hasRootCauseInstanceOf(DeniedException.class);
    }
  }

  @Test
  void guardedAsynchronousMethod_stopsTheStart() {
    assertThat(failureOf(Later.class)).contains("Later.publish()", "Guard a synchronous method");
    assertThat(failureOf(AllLater.class)).contains("Guard a synchronous method");
  }

  @Test
  void guardedTimer_stopsTheStart() {
    assertThat(failureOf(Nightly.class)).contains("Nightly.purge()", "a timer is no user");
  }

  @Test
  void guardedEndpointThatIsABean_stopsTheStart() {
    assertThat(failureOf(Chat.class, Printer.class))
        .contains("the WebSocket container calls it directly");
  }

  /** OpenWebBeans logs the reason, and throws an exception that points to the log. */
  private String failureOf(Class<?>... beans) {
    StringBuilder log = new StringBuilder();
    Handler handler =
        new StreamHandler() {
          @Override
          public synchronized void publish(LogRecord entry) {
            log.append(entry.getMessage()).append('\n');
          }
        };
    Logger logger = Logger.getLogger("org.apache.webbeans");
    logger.addHandler(handler);
    try {
      assertThatThrownBy(() -> start(beans).close()).isInstanceOf(EJBException.class);
      return log.toString();
    } finally {
      logger.removeHandler(handler);
    }
  }

  private EJBContainer start(Class<?>... beans) throws IOException {
    Path module = Files.createTempDirectory(folder, "app").resolve("beans");
    Files.writeString(
        Files.createDirectories(module.resolve("META-INF")).resolve("beans.xml"),
        "<beans xmlns='https://jakarta.ee/xml/ns/jakartaee' bean-discovery-mode='annotated'/>");
    for (Class<?> bean : beans) {
      String name = bean.getName().replace('.', '/') + ".class";
      Files.createDirectories(module.resolve(name).getParent());
      Files.copy(Path.of("target/test-classes", name), module.resolve(name));
    }
    return EJBContainer.createEJBContainer(Map.of(EJBContainer.MODULES, module.toFile()));
  }
}
