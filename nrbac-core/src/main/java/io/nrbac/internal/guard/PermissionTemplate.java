package io.nrbac.internal.guard;

import static io.nrbac.internal.message.Quoting.quote;
import static java.util.Objects.requireNonNull;

import io.nrbac.Permission;
import io.nrbac.RequiresAccess;
import io.nrbac.text.Escapes;
import io.nrbac.text.InputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A permission with placeholders, as routes and {@link RequiresAccess} write it. {@code {x}} is
 * exactly one name, whatever characters its value has. {@code {+x}}, in the namespace only, reads
 * its value as a dotted path. A value is never read as any other syntax. Immutable.
 */
public final class PermissionTemplate {
  private static final Pattern PLACEHOLDER =
      Pattern.compile("\\{(\\+?)(@?[\\p{L}_$][\\p{L}\\p{N}_$.-]*)}");
  private static final int OPERATION = 2;
  private static final int INSTANCE = 3;

  private enum Reading {
    LITERAL,
    NAME,
    PATH,
    VERBATIM
  }

  private record Piece(Reading reading, String text) {}

  /** Supplies the values of placeholders. */
  public interface Values {
    /** Returns a placeholder's value, or null if it has none. */
    @Nullable String get(String name);
  }

  private final String text;
  private final List<Piece> names = new ArrayList<>();
  private final List<Piece> instance = new ArrayList<>();
  private final Set<String> variables = new LinkedHashSet<>();
  private final boolean narrows;
  private final @Nullable String operation;
  private final @Nullable Permission constant;

  private PermissionTemplate(String text) {
    this.text = text;
    List<String> parts = Escapes.split(text, ':', INSTANCE + 1);
    if (parts.size() <= OPERATION) {
      throw new InputException(
          quote(text)
              + " is not a permission. Write Namespace:Resource:Operation, as in"
              + " {+column}:Article:Modify.");
    }
    for (int i = 0; i < parts.size(); i++) {
      literal(i == 0 || i == INSTANCE ? "" : ":", i);
      read(parts.get(i), i);
    }
    narrows = parts.size() > INSTANCE;
    Permission sample = requireNonNull(permission(name -> "x"));
    operation = parts.get(OPERATION).contains("{") ? null : sample.operation();
    constant = variables.isEmpty() ? sample : null;
  }

  /**
   * Reads a template.
   *
   * @throws InputException if no values could make it a permission
   */
  public static PermissionTemplate parse(String text) {
    return new PermissionTemplate(text);
  }

  private void read(String part, int index) {
    Matcher placeholder = PLACEHOLDER.matcher(part);
    int end = 0;
    while (placeholder.find()) {
      literal(part.substring(end, placeholder.start()), index);
      boolean path = !placeholder.group(1).isEmpty();
      if (path && index > 0) {
        throw new InputException(
            placeholder.group()
                + " reads a dotted path, which only the namespace is. Write {"
                + placeholder.group(2)
                + "}.");
      }
      pieces(index)
          .add(
              new Piece(
                  path ? Reading.PATH : index == INSTANCE ? Reading.VERBATIM : Reading.NAME,
                  placeholder.group(2)));
      variables.add(placeholder.group(2));
      end = placeholder.end();
    }
    literal(part.substring(end), index);
  }

  private void literal(String literal, int index) {
    if (literal.contains("{") || literal.contains("}")) {
      throw new InputException(
          quote(text)
              + " has a brace that is not part of a placeholder. Write {name}, or {+name} for a"
              + " dotted path.");
    }
    if (index < INSTANCE) {
      // A backslash at the end would undo the escaping of the value after it.
      Escapes.unescape(literal);
    }
    if (!literal.isEmpty()) {
      pieces(index).add(new Piece(Reading.LITERAL, literal));
    }
  }

  private List<Piece> pieces(int index) {
    return index < INSTANCE ? names : instance;
  }

  /** Returns the names of the placeholders. */
  public Set<String> variables() {
    return Collections.unmodifiableSet(variables);
  }

  /** Returns the operation, unless a placeholder has a part in it. */
  public Optional<String> operation() {
    return Optional.ofNullable(operation);
  }

  /** Fills the values in. There is no permission, so a denial, if one is null or makes no name. */
  public Optional<Permission> expand(Values values) {
    if (constant != null) {
      return Optional.of(constant);
    }
    try {
      return Optional.ofNullable(permission(values));
    } catch (InputException noName) {
      return Optional.empty();
    }
  }

  private @Nullable Permission permission(Values values) {
    String whole = fill(names, values);
    String id = fill(instance, values);
    if (whole == null || id == null) {
      return null;
    }
    return narrows ? RecentPermissions.parse(whole).on(id) : RecentPermissions.parse(whole);
  }

  private static @Nullable String fill(List<Piece> pieces, Values values) {
    StringBuilder out = new StringBuilder(64);
    for (Piece piece : pieces) {
      String value = piece.reading() == Reading.LITERAL ? piece.text() : values.get(piece.text());
      if (value == null || (value.isEmpty() && piece.reading() != Reading.LITERAL)) {
        return null;
      }
      out.append(
          switch (piece.reading()) {
            case LITERAL, VERBATIM -> value;
            case NAME -> Escapes.escape(value);
            case PATH -> Escapes.escapeKeepingDots(value);
          });
    }
    return out.toString();
  }

  @Override
  public String toString() {
    return text;
  }
}
