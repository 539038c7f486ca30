package io.nrbac.internal.delegation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * ARBAC97's prerequisite condition: roles joined by {@code !}, {@code &} and {@code |}, which bind
 * in that order, with brackets and {@code true}.
 *
 * @param role a name, or in a stored condition an id; empty unless the sign is {@link Sign#ROLE}
 */
public record Condition(Sign sign, String role, List<Condition> parts) {
  /** The condition that always holds. */
  public static final String TRUE = "true";

  /** From the loosest to the tightest. */
  public enum Sign {
    OR,
    AND,
    NOT,
    ROLE,
    ALWAYS
  }

  public static Condition parse(String text) {
    Symbols symbols = new Symbols("condition", text);
    Condition condition = joined(symbols, Sign.OR);
    symbols.requireEnd(
        "Join roles with & or |, open each bracket that you close, and put a name with spaces or"
            + " signs in double quotes.");
    return condition;
  }

  private static Condition joined(Symbols symbols, Sign sign) {
    List<Condition> parts = new ArrayList<>();
    do {
      Condition part = sign == Sign.OR ? joined(symbols, Sign.AND) : single(symbols);
      parts.addAll(part.sign == sign ? part.parts : List.of(part));
    } while (symbols.take(sign == Sign.OR ? '|' : '&'));
    return parts.size() == 1 ? parts.get(0) : new Condition(sign, "", parts);
  }

  private static Condition single(Symbols symbols) {
    if (symbols.take('!')) {
      return new Condition(Sign.NOT, "", List.of(single(symbols)));
    }
    if (symbols.take('(')) {
      Condition inner = joined(symbols, Sign.OR);
      if (!symbols.take(')')) {
        throw symbols.wrong("Write &, | or the closing bracket there.");
      }
      return inner;
    }
    return symbols.take(TRUE)
        ? new Condition(Sign.ALWAYS, "", List.of())
        : new Condition(
            Sign.ROLE,
            symbols.name("Write a role or true there, as in ED & !(ME | SWE)."),
            List.of());
  }

  /** Returns this with each role written another way. */
  Condition map(UnaryOperator<String> rewrite) {
    return new Condition(
        sign,
        sign == Sign.ROLE ? rewrite.apply(role) : "",
        parts.stream().map(part -> part.map(rewrite)).toList());
  }

  /** Judges a stored condition. */
  Truth judge(IntFunction<Truth> hasRole) {
    Stream<Truth> truths = parts.stream().map(part -> part.judge(hasRole));
    return switch (sign) {
      case OR -> truths.max(Comparator.naturalOrder()).orElseThrow();
      case AND -> truths.min(Comparator.naturalOrder()).orElseThrow();
      case NOT -> truths.findAny().orElseThrow().not();
      case ROLE -> hasRole.apply(Integer.parseInt(role));
      case ALWAYS -> Truth.YES;
    };
  }

  /** Returns the text, with no more brackets than it needs. */
  @Override
  public String toString() {
    List<String> texts =
        parts.stream()
            .map(part -> part.sign.compareTo(sign) < 0 ? "(" + part + ")" : part.toString())
            .toList();
    return switch (sign) {
      case OR -> String.join(" | ", texts);
      case AND -> String.join(" & ", texts);
      case NOT -> "!" + texts.get(0);
      case ROLE -> Symbols.write(role);
      case ALWAYS -> TRUE;
    };
  }
}
