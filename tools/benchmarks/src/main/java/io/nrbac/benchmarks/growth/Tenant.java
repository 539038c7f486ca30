package io.nrbac.benchmarks.growth;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.nrbac.Nrbac;
import io.nrbac.Permission;
import io.nrbac.PolicyDocument;
import io.nrbac.change.Change;
import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import io.nrbac.internal.engine.MemoryStore;
import io.nrbac.internal.snapshot.Facts;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.store.Commit;
import io.nrbac.store.Delta;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * An engine in memory with the namespace {@code T}, which has the administrator {@code boss}, the
 * user {@code ann} and the resource {@code Doc}. Changes are written as on the command line, and
 * are made by the operator, whom no limit binds.
 */
final class Tenant {
  static final Permission READ = Permission.parse("T:Doc:Read");

  private static final String START =
      """
      format: 1
      users: [rita]
      namespaces:
        Root: {admins: [rita]}
      """;

  private final MemoryStore store = new MemoryStore();
  private final Nrbac nrbac = Nrbac.builder().store(store).seed(read(START)).open();
  private final List<Change> batch = new ArrayList<>();

  Tenant() {
    add("create-user boss", "create-namespace T --admin boss --own-users --delegation");
    add("create-user ann --home T", "create-resource T:Doc").commit();
  }

  static Nrbac open(String yaml) {
    return Nrbac.builder().seed(read(yaml)).open();
  }

  private static PolicyDocument read(String yaml) {
    return PolicyDocument.builder()
        .add(
            "policy.yaml",
            new ByteArrayInputStream(yaml.getBytes(UTF_8)),
            PolicyDocument.Format.YAML)
        .build();
  }

  Nrbac nrbac() {
    return nrbac;
  }

  /** Adds changes to the next batch. No word may hold a space. */
  Tenant add(String... lines) {
    for (String line : lines) {
      batch.add(Change.parse(List.of(line.split(" ", -1))));
    }
    return this;
  }

  /** Adds a change for each number from 0 to one less than the count. */
  Tenant each(int count, IntFunction<String> line) {
    for (int i = 0; i < count; i++) {
      add(line.apply(i));
    }
    return this;
  }

  /** Adds the roles {@code T.R0}, {@code T.R1} and so on. */
  Tenant roles(int count) {
    return each(count, i -> "create-role T.R" + i);
  }

  /** Adds the users {@code u0}, {@code u1} and so on. */
  Tenant users(int count) {
    return each(count, i -> "create-user u" + i + " --home T");
  }

  /** Adds roles of which each inherits the next, so that {@code T.R0} is the most senior. */
  Tenant chain(int count) {
    return roles(count).each(count - 1, i -> "inherit T.R" + i + " T.R" + (i + 1));
  }

  /** Applies the batch. */
  Tenant commit() {
    nrbac.asOperator().administration().apply(batch);
    batch.clear();
    return this;
  }

  /** Applies a batch that has to be refused. */
  void refuse(Refusal expected) {
    try {
      commit();
    } catch (RefusedException e) {
      if (e.code() == expected) {
        return;
      }
      throw e;
    }
    throw new IllegalStateException("The batch was not refused with " + expected + ".");
  }

  /** Applies the batch, and returns the work of opening the whole policy from YAML. */
  Runnable loading() {
    StringBuilder text = new StringBuilder();
    commit().nrbac.asOperator().review().export(text);
    String yaml = text.toString();
    return () -> open(yaml).close();
  }

  /** Applies the batch, and returns the work of another node that reads it from the log. */
  Runnable following() {
    Snapshot before = Facts.load(store.load());
    Commit commit = commit().store.since(before.head().revision(), 1).get(0);
    String logged = commit.delta().encode();
    return () ->
        Facts.apply(before, new Commit(before.head().token(), commit.head(), Delta.decode(logged)));
  }

  /** Applies the batch, and returns the work of a node that loads the whole store. */
  Runnable reopening() {
    commit();
    return () -> Facts.load(store.load());
  }

  /** Applies the batch, and returns the work of a user's first check, which must allow. */
  Runnable checking(String user, String... groups) {
    commit();
    return () -> expect(nrbac.session(user, List.of(groups)).isPermitted(READ));
  }

  /** Fails unless the work gave the answer that it should. */
  static void expect(boolean right) {
    if (!right) {
      throw new IllegalStateException("A wrong answer.");
    }
  }
}
