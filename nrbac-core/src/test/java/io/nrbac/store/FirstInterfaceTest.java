package io.nrbac.store;

import static io.nrbac.Fixtures.as;
import static io.nrbac.Fixtures.export;
import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Fixtures;
import io.nrbac.Migration;
import io.nrbac.Nrbac;
import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A store that somebody wrote against the interface of 0.1.0 still meets the whole contract. */
class FirstInterfaceTest extends StoreContract {
  private final Store tables = new TablePerKind();

  @Override
  protected Store open() {
    return tables;
  }

  @Test
  void changesOfTheFirstRelease_succeed_andOneThatNeedsALaterTypeIsRefusedWhole() {
    Nrbac nrbac = node();
    as(nrbac, "rita", "create-namespace A --admin rita --own-users", "create-user kim --home A");
    as(nrbac, "rita", "disable-user ann", "rename-user ann anna", "delete-user anna");
    as(nrbac, "rita", "delete-namespace A --recursive");
    String before = export(nrbac);

    RefusedException refusal =
        Fixtures.refusal(nrbac, "rita", "create-user x", "set-undeclared-users nothing");
    assertThat(refusal.code()).isEqualTo(Refusal.OLD_SCHEMA);
    assertThat(refusal).hasMessageContaining("FactType.SETTING");
    assertThat(nrbac.asOperator().migrate()).isEqualTo(new Migration(false, 0));
    assertThat(export(node())).isEqualTo(before).contains("format: 1").doesNotContain("kim", "ann");
  }

  /** Uses nothing that 0.1.0 did not have. */
  private static final class TablePerKind implements Store {
    private final Map<FactKind, Map<List<Object>, List<Object>>> rows =
        new EnumMap<>(FactKind.class);
    private final List<Commit> commits = new ArrayList<>();
    private final List<LogEntry> newestFirst = new ArrayList<>();
    private Head head = Head.EMPTY;

    TablePerKind() {
      for (FactKind kind : FactKind.values()) {
        rows.put(kind, new HashMap<>());
      }
    }

    @Override
    public synchronized Head head() {
      return head;
    }

    @Override
    public synchronized Contents load() {
      return new Contents(
          head,
          Stream.of(FactKind.values())
              .flatMap(kind -> rows.get(kind).values().stream().map(kind::read))
              .toList());
    }

    @Override
    public synchronized boolean commit(Commit commit, List<LogEntry> entries) {
      if (!commit.follows(head)) {
        return false;
      }
      Delta delta = Delta.decode(commit.delta().encode());
      delta.removed().forEach(fact -> rows.get(fact.kind()).remove(fact.key()));
      Stream.concat(delta.replaced().stream(), delta.added().stream())
          .forEach(fact -> rows.get(fact.kind()).put(fact.key(), fact.values()));
      commits.add(commit);
      entries.forEach(entry -> newestFirst.add(0, entry));
      head = commit.head();
      return true;
    }

    @Override
    public synchronized List<Commit> since(long revision, int limit) {
      return commits.stream().skip(revision).limit(limit).toList();
    }

    @Override
    public synchronized List<LogEntry> log(
        int namespaceId, long revision, int position, int limit) {
      return newestFirst.stream()
          .filter(entry -> namespaceId == ALL_NAMESPACES || entry.namespaceId() == namespaceId)
          .filter(
              entry ->
                  entry.revision() < revision
                      || (entry.revision() == revision && entry.position() < position))
          .limit(limit)
          .toList();
    }

    @Override
    public void close() {}
  }
}
