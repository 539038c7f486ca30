package io.nrbac.text;

import java.util.List;
import java.util.stream.Collectors;

/**
 * Bad input. The message is meant for the person who wrote it, and has one line a problem. Safe to
 * hand to another thread.
 */
public class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final Problem[] problems;

  /** A problem in text that did not come from a file. */
  public InputException(String message) {
    this("", 0, message);
  }

  /** A problem at a line of a file; line 0 means the file as a whole. */
  public InputException(String source, int line, String message) {
    this(List.of(new Problem(source, line, message)));
  }

  /** Several problems, at least one. */
  public InputException(List<Problem> problems) {
    super(problems.stream().map(Problem::toString).collect(Collectors.joining("\n")));
    this.problems = problems.toArray(Problem[]::new);
  }

  /** Returns the problems, in the order in which they should be shown. */
  public final List<Problem> problems() {
    return List.of(problems);
  }

  /** Returns the first problem's message without its place. */
  public final String reason() {
    return problems[0].message();
  }
}
