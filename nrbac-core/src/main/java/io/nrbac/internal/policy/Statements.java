package io.nrbac.internal.policy;

import io.nrbac.change.Change;
import io.nrbac.internal.policy.Declarations.Statement;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A list of statements that keeps the commonest, plain assignments and users, as two references and
 * a line each. As objects, three million would take a quarter of a gigabyte.
 */
final class Statements extends AbstractList<Statement> {
  /** A change; or a user's id, with the role that is assigned, or none if the user is created. */
  private final List<Object> subjects = new ArrayList<>();

  private final List<@Nullable String> roles = new ArrayList<>();
  private final BitSet implied = new BitSet();
  private final TreeMap<Integer, String> sourceFrom = new TreeMap<>();
  private int[] lines = new int[16];

  @Override
  public boolean add(Statement statement) {
    int index = size();
    if (index == lines.length) {
      lines = Arrays.copyOf(lines, index + index / 2);
    }
    lines[index] = statement.line();
    implied.set(index, statement.implied());
    if (index == 0 || !source(index).equals(statement.source())) {
      sourceFrom.put(index, statement.source());
    }
    Change change = statement.change();
    if (change instanceof Change.Assign assign && assign.from() == null && assign.until() == null) {
      subjects.add(assign.user());
      return roles.add(assign.role());
    }
    subjects.add(
        change instanceof Change.CreateUser user && user.home() == null ? user.user() : change);
    return roles.add(null);
  }

  @Override
  public Statement get(int index) {
    String role = roles.get(index);
    Change change =
        subjects.get(index) instanceof String user
            ? (role == null ? new Change.CreateUser(user) : new Change.Assign(user, role))
            : (Change) subjects.get(index);
    return new Statement(change, implied.get(index), source(index), lines[index], index);
  }

  @Override
  public int size() {
    return subjects.size();
  }

  private String source(int index) {
    return sourceFrom.floorEntry(index).getValue();
  }
}
