package io.nrbac.internal.policy;

import io.nrbac.change.Change;
import io.nrbac.internal.name.GrantText;
import io.nrbac.internal.name.NamespacePath;
import io.nrbac.model.AdminScope;
import io.nrbac.text.Escapes;
import io.nrbac.text.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What some policy files say, in the vocabulary of changes, with the place of each statement. */
public final class Declarations {
  /**
   * A change that a file asks for.
   *
   * @param implied true if the file only uses the name, and does not itself declare it
   * @param index its place in {@link #statements}, or -1
   */
  public record Statement(Change change, boolean implied, String source, int line, int index) {
    /** One that is not among a file's own statements. */
    public Statement(Change change, boolean implied, String source, int line) {
      this(change, implied, source, line, -1);
    }
  }

  /** A user whom a file names as an administrator. */
  public record Admin(String user, int line) {}

  /** A namespace. Null is "the file does not say". */
  public record Namespace(
      NamespacePath path,
      boolean implied,
      @Nullable List<Admin> admins,
      @Nullable AdminScope scope,
      @Nullable Boolean ownUsers,
      @Nullable Boolean delegation,
      @Nullable String publicId,
      String source,
      int line) {
    public static Namespace implied(NamespacePath path, String source, int line) {
      return new Namespace(path, true, null, null, null, null, null, source, line);
    }
  }

  private final List<Namespace> namespaces = new ArrayList<>();
  private final Statements statements = new Statements();
  private final List<String> sources = new ArrayList<>();
  private final List<Problem> notes = new ArrayList<>();
  private Creations implied = new Creations();
  private final Set<NamespacePath> impliedPaths = new HashSet<>();
  private Map<String, String> strings = new HashMap<>();
  private final Creations novelties = new Creations();
  private boolean listsOperations;

  public List<Namespace> namespaces() {
    return namespaces;
  }

  public List<Statement> statements() {
    return statements;
  }

  public List<String> sources() {
    return sources;
  }

  /** What the reader should know, though it is no error. */
  public List<Problem> notes() {
    return notes;
  }

  /** Tells whether a file lists the operations, so that the default ones are not wanted. */
  public boolean listsOperations() {
    return listsOperations;
  }

  void operationsAreListed() {
    listsOperations = true;
  }

  public void state(Change change, String source, int line) {
    statements.add(new Statement(change, false, source, line));
  }

  /** Asks for something to be created unless it is there. */
  public void imply(Change creation, String source, int line) {
    if (implied.add(creation)) {
      statements.add(new Statement(creation, true, source, line));
    }
  }

  /** Asks for something to be created, and for a refusal if it is there. */
  public void insist(Change creation, String source, int line) {
    novelties.add(creation);
    state(creation, source, line);
  }

  public boolean mustBeNew(Change creation) {
    return novelties.contains(creation);
  }

  public void imply(NamespacePath path, String source, int line) {
    if (impliedPaths.add(path)) {
      namespaces.add(Namespace.implied(path, source, line));
    }
  }

  /** Returns one copy of equal strings: a large file repeats each name many times. */
  public String shared(String text) {
    return strings.computeIfAbsent(text, Function.identity());
  }

  /** Lets go of what was only needed while reading. */
  public void finish() {
    implied = new Creations();
    strings = new HashMap<>();
  }

  /** Asks for a grant's resource, unless that is {@code *}, to be created unless it is there. */
  void implyResource(String path, GrantText grant, String source, int line) {
    if (grant.resource() != null) {
      imply(
          new Change.CreateResource(path + ":" + Escapes.escape(grant.resource().text())),
          source,
          line);
    }
  }

  void implyOperations(GrantText grant, String source, int line) {
    grant
        .operations()
        .forEach(
            name -> imply(new Change.CreateOperation(Escapes.escape(name.text())), source, line));
  }
}
