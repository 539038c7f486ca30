package io.nrbac.jdbc;

import static io.nrbac.Fixtures.as;
import static io.nrbac.Fixtures.may;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;

import io.nrbac.Fixtures;
import io.nrbac.Nrbac;
import io.nrbac.store.Outage;
import io.nrbac.store.Store;
import io.nrbac.store.StoreException;
import io.nrbac.store.Wire;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the store does when its database is a server, which can stop, hang or lose a reply. */
abstract class ServerContract extends SqlContract {
  abstract int port();

  /** Settings for the URL that change how a statement is sent or judged. */
  abstract List<String> unusualSettings();

  @Test
  void newStoreAndBatchOfManyRows_areWrittenUnderUnusualSettings() {
    List<String> users = IntStream.range(0, 150).mapToObj(i -> "张三" + i).toList();

    for (String setting : unusualSettings()) {
      Nrbac nrbac =
          closing(
              Nrbac.builder().store(location() + "&" + setting).seed(Fixtures.yaml(POLICY)).open());
      as(
          nrbac,
          "rita",
          users.stream()
              .flatMap(user -> Stream.of("create-user " + user, "assign " + user + " Org.R"))
              .toArray(String[]::new));
      Nrbac given = node();
      assertThat(users).as(setting).allMatch(user -> may(given, user, "Org:Doc:Read"));
      as(nrbac, "rita", users.stream().map(user -> "delete-user " + user).toArray(String[]::new));
      Nrbac taken = node();

      assertThat(users).as(setting).noneMatch(user -> may(taken, user, "Org:Doc:Read"));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void serverHangsOrStops_checksGoOnThenDenyThenRecover(boolean hangs) throws Exception {
    node().close();
    Wire wire = closing(new Wire(port()));

    Outage.verify(through(wire), hangs ? wire::hang : wire::stop, wire::restore);
  }

  @Test
  void commitWhoseReplyWasLost_isFoundInTheLog_andNotMadeAgain() throws IOException {
    node().close();
    Wire wire = closing(new Wire(port()));
    Nrbac nrbac = closing(Nrbac.builder().store(through(wire)).open());
    // On new connections, where the driver sends the word itself and not a prepared name.
    wire.restore();
    wire.loseReplyTo("COMMIT");

    assertThat(as(nrbac, "rita", "rename-user ann t", "rename-user bob ann", "rename-user t bob"))
        .isEqualTo(2);
    assertThat(wire.hasLostAReply()).isTrue();
    assertThat(List.of(nrbac, node()))
        .allMatch(node -> node.status().revision() == 2 && may(node, "bob", "Org:Doc:Read"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void close_leavesNoConnection_evenIfTheServerHangs(boolean hangs) throws Exception {
    node().close();
    Wire wire = closing(new Wire(port()));
    Nrbac nrbac = Nrbac.builder().store(through(wire)).pollInterval(Duration.ofMillis(20)).open();
    assertThat(nrbac.awaitRevision(as(node(), "rita", "create-user x"), Duration.ofSeconds(30)))
        .isTrue();
    if (hangs) {
      wire.hang();
      await().until(() -> nrbac.status().lag().toMillis() > 200);
    }

    nrbac.close();
    await().until(() -> wire.connections() == 0);
    assertThat(nrbac.isAvailable()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "//127.0.0.1:PORT/none?user=nobody&password=s3cret",
        "//127.0.0.1:PORT/none?PASSWORD=s3cret&user=nobody",
        "//nobody:s3cret@127.0.0.1:PORT/none",
        "//127.0.0.1:bad?password=s3cret",
        "127.0.0.1;password=s3cret/x/"
      })
  void password_neverReachesAMessage(String rest) {
    String url =
        location().substring(0, location().indexOf("//"))
            + rest.replace("PORT", String.valueOf(port()));
    StoreException failure = catchThrowableOfType(StoreException.class, () -> Nrbac.open(url));

    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    assertThat(trace.toString()).doesNotContain("s3cret");
  }

  private Store through(Wire wire) {
    return JdbcStore.at(via(wire)).timeout(Duration.ofSeconds(1)).open();
  }

  private String via(Wire wire) {
    return location().replace(":" + port() + "/", ":" + wire.port() + "/");
  }
}
