package io.nrbac.stack.data;

import static io.nrbac.Fixtures.as;
import static io.nrbac.Fixtures.may;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nrbac.Fixtures;
import io.nrbac.Nrbac;
import io.nrbac.NrbacListener;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;

/** Where the policy comes from, and who listens to the engine. */
class EngineTest extends Stack {
  private static final String NO_DATABASE =
      "spring.autoconfigure.exclude=org.springframework.boot.autoconfigure.jdbc.DataSourceAutoConfiguration,"
          + "org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration";

  static class Listening implements NrbacListener {
    final List<String> heard = new ArrayList<>();
    private final Nrbac nrbac;

    Listening(Nrbac nrbac) {
      this.nrbac = nrbac;
    }

    @Override
    public void denied(Denial denial) {
      heard.add(denial.user() + " at " + nrbac.revision());
    }
  }

  static class DeniedDuringTheStart {
    DeniedDuringTheStart(Nrbac nrbac) {
      may(nrbac, "eve", EDIT);
    }
  }

  static class OwnEngineInMemory {
    @Bean
    Nrbac engine() {
      return Fixtures.veryNews();
    }
  }

  /** Collects the engine's log once Boot has set logging up. */
  static class Log extends Handler implements AutoCloseable {
    private final Logger logger = Logger.getLogger("io.nrbac");
    final List<String> lines = new ArrayList<>();

    Log() {
      logger.addHandler(this);
    }

    @Override
    public void publish(LogRecord line) {
      lines.add(line.getMessage());
    }

    @Override
    public void flush() {}

    @Override
    public void close() {
      logger.removeHandler(this);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void listener_mayInjectTheEngine(boolean lazy) {
    start(Listening.class, Jdbc.class, "spring.main.lazy-initialization=" + lazy);

    mayEdit("john");
    assertThat(context.getBean(Listening.class).heard).containsExactly("john at 1");
  }

  @Test
  void listener_hearsOfADenialDuringTheStart() {
    start(DeniedDuringTheStart.class, Listening.class, Jdbc.class);

    assertThat(context.getBean(Listening.class).heard).containsExactly("eve at 1");
  }

  @Test
  void ownEngine_getsTheListeners_andAWarningNamesThePropertiesThatDoNotApply() {
    start(
        Log.class,
        OwnEngineInMemory.class,
        Listening.class,
        Jdbc.class,
        "logging.level.io.nrbac=warn",
        "logging.threshold.console=off",
        "nrbac.maxStaleness=5s",
        "nrbac.store=jdbc:h2:mem:x;PASSWORD=s3cret",
        "nrbac.seed=");

    mayEdit("john");
    assertThat(context.getBean(Listening.class).heard).containsExactly("john at 1");
    assertThat(context.getBean(Log.class).lines)
        .anyMatch(line -> line.contains("does not apply nrbac.store, nrbac.max-staleness."))
        .noneMatch(line -> line.contains("s3cret"));
  }

  @Test
  void wrongStore_stopsALazyStart() {
    assertThatThrownBy(
            () ->
                start(
                    Jdbc.class,
                    "spring.main.lazy-initialization=true",
                    "nrbac.store=classpath:missing.yaml"))
        .hasStackTraceContaining("no such resource");
    assertThatThrownBy(
            () -> start(Jdbc.class, "spring.main.lazy-initialization=true", "nrbac.seed="))
        .hasStackTraceContaining("There is no policy");
  }

  @Test
  void yamlStore_winsOverTheSeed() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("test.yaml"),
            Files.readString(Fixtures.VERYNEWS).replace("members: [alice]", "members: [john]"));
    start(Jdbc.class, "nrbac.store=file:" + file);

    assertThat(List.of(mayEdit("alice"), mayEdit("john"))).containsExactly(false, true);
  }

  @Test
  void emptyStore_meansTheDataSource() {
    start(Jdbc.class, "nrbac.store=", "nrbac.seed=file:" + Fixtures.VERYNEWS);

    assertThat(rows("nrbac_user")).isEqualTo(13);
  }

  @Test
  void sqliteFile_mayBeginWithFile() {
    start(Jdbc.class, "nrbac.store=file:" + folder.resolve("policy.db"));

    assertThat(folder.resolve("policy.db")).isNotEmptyFile();
  }

  @Test
  void applicationWithoutADatabase_neverFallsBackToMemory() {
    assertThatThrownBy(() -> start(Jdbc.class, NO_DATABASE))
        .hasStackTraceContaining("N-RBAC has no store");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "FOLDER/policy.db"})
  void slice_runsFromTheSeedInMemory_andOpensNoDatabase(String store) throws Exception {
    start(
        slice(),
        Jdbc.class,
        NO_DATABASE,
        "nrbac.store=" + store.replace("FOLDER", folder.toString()));

    as(nrbac(), "sam", "assign john Society.AE");
    assertThat(mayEdit("john")).isTrue();
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void slice_takesAYamlStore_andWithNoFileAtAll_stopsWithTheCure() throws Exception {
    start(slice(), Jdbc.class, NO_DATABASE, "nrbac.seed=", "nrbac.store=classpath:verynews.yaml");
    assertThat(mayEdit("alice")).isTrue();

    assertThatThrownBy(
            () -> start(slice(), Jdbc.class, NO_DATABASE, "nrbac.seed=", "nrbac.store=policy.db"))
        .hasStackTraceContaining("Set nrbac.store or nrbac.seed to a YAML file");
  }

  private static Class<?> slice() throws ClassNotFoundException {
    return Class.forName("io.nrbac.spring.SliceConfiguration");
  }
}
