package io.nrbac.ldap;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.unboundid.ldap.sdk.DN;
import com.unboundid.ldap.sdk.Entry;
import io.nrbac.store.Fact;
import io.nrbac.store.FactType;
import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a fact stands in the mirror, and what its entry has. All of that follows from the columns
 * of its {@link FactType}, so a new type needs only its definitions in the schema files.
 *
 * <p>A name in a DN is only a label for people. It may be cut short, and a server compares it
 * without case, so each ends with an id. Nodes of 0.1.0 may write the same tree, so the entries of
 * the types that they know must not change.
 */
record Layout(DN top, FactSet facts) {
  static final String KEY = "nrbacKey";

  /** Servers limit the length of an RDN, and of a DN that is 32 namespaces deep. */
  private static final int LABEL_BYTES = 60;

  /** An entry stands below the thing in the first of these columns that its type has. */
  private static final List<String> HOLDERS =
      List.of("role_id", "officer_id", "senior_id", "parent_id", "home_id", "namespace_id");

  /** Returns what finds a fact's entry, wherever it is. */
  static String key(Fact fact) {
    return FactSet.hasId(fact.type())
        ? FactSet.key(fact)
        : UUID.nameUUIDFromBytes((fact.type().word() + fact.key()).getBytes(UTF_8)).toString();
  }

  /** Returns the column that says where an entry stands. Without one it stands at the top. */
  static Optional<String> holder(FactType type) {
    return HOLDERS.stream().filter(type.columns()::contains).findFirst();
  }

  /** Returns the {@linkplain FactSet#key keys} of the things whose names are in a fact's label. */
  static Stream<String> named(Fact fact) {
    return shown(fact).filter(Integer.class::isInstance).map(Object::toString);
  }

  /** Returns a fact's own name; {@code *} if there is no fact, as for a wildcard, or no name. */
  static String name(@Nullable Fact fact) {
    return fact != null && fact.type().columns().contains("name")
        ? value(fact, "name").toString()
        : "*";
  }

  DN parent(Fact fact) {
    return holder(fact.type())
        .map(column -> facts.get(value(fact, column).toString()))
        .map(this::dn)
        .orElse(top);
  }

  DN dn(Fact fact) {
    String key = key(fact);
    return dn(fact, key.substring(0, Math.min(key.length(), 13)));
  }

  /** Returns a DN with the whole key. The usual one has so little that two can be made equal. */
  DN longDn(Fact fact) {
    return dn(fact, key(fact));
  }

  private DN dn(Fact fact, String id) {
    return Entries.child(parent(fact), shortened(label(fact)) + " #" + id);
  }

  /** LDAP has no empty text, so a column without a value has no attribute. */
  Entry entry(Fact fact, DN dn) {
    Entry entry = Entries.of(dn, objectClass(fact.type()));
    entry.addAttribute(KEY, key(fact));
    for (String column : fact.type().columns()) {
      Object value = value(fact, column);
      if (!value.equals("")) {
        entry.addAttribute(
            attribute(column),
            value instanceof Boolean flag ? (flag ? "TRUE" : "FALSE") : value.toString());
      }
    }
    return entry;
  }

  /** Returns the name in the schema for a type: nrbacGroupAssignmentEntry for group_assignment. */
  static String objectClass(FactType type) {
    return camelCase(type.word() + "_entry");
  }

  /** Returns the name in the schema for a column: nrbacParentId for parent_id. */
  static String attribute(String column) {
    return camelCase(column);
  }

  private static String camelCase(String words) {
    return Stream.of(words.split("_", -1))
        .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
        .collect(Collectors.joining("", "nrbac", ""));
  }

  /**
   * Returns the values that tell a fact from the others in its place: its name if it has an id, and
   * otherwise its key without the holder. A number among them is the id of another fact.
   */
  private static Stream<Object> shown(Fact fact) {
    FactType type = fact.type();
    Stream<String> columns;
    if (type == FactType.DELEGATION) {
      columns = Stream.of("kind", "junior_id", "senior_id");
    } else if (FactSet.hasId(type)) {
      columns = Stream.of("name").filter(type.columns()::contains);
    } else {
      String holder = holder(type).orElse("");
      columns = type.keyColumns().stream().filter(column -> !column.equals(holder));
    }
    return columns.map(column -> value(fact, column));
  }

  /** A label is the type's word and what is {@link #shown}, unless 0.1.0 worded it otherwise. */
  private String label(Fact fact) {
    List<String> words =
        shown(fact)
            .map(value -> value instanceof Integer id ? name(facts.get(id.toString())) : value)
            .map(Object::toString)
            .toList();
    return switch (fact.type()) {
      case NAMESPACE -> words.get(0);
      case GRANT -> ("grant " + words.get(0) + ":" + words.get(1) + " " + words.get(2)).strip();
      case INHERITANCE -> "inherits " + words.get(0);
      case REQUIREMENT -> "requires " + words.get(0);
      case ASSIGNMENT ->
          (value(fact, "role_id").equals(value(fact, "namespace_id")) ? "SO " : "member ")
              + words.get(0);
      case GROUP_ASSIGNMENT -> "group " + words.get(0);
      case DELEGATION -> words.get(0) + " " + words.get(1) + " to " + words.get(2);
      default ->
          Stream.concat(Stream.of(fact.type().word().replace('_', ' ')), words.stream())
              .collect(Collectors.joining(" "));
    };
  }

  /** Counts the bytes that a server may make of each character by normalizing and escaping it. */
  private static String shortened(String label) {
    int end = 0;
    for (int bytes = 0; end < label.length(); end = label.offsetByCodePoints(end, 1)) {
      String character = Character.toString(label.codePointAt(end));
      bytes +=
          "\"+,;<=>\\".contains(character)
              ? 3
              : Math.max(
                  character.getBytes(UTF_8).length,
                  Normalizer.normalize(character, Normalizer.Form.NFKD).getBytes(UTF_8).length);
      if (bytes > LABEL_BYTES) {
        break;
      }
    }
    return label.substring(0, end);
  }

  private static Object value(Fact fact, String column) {
    return fact.values().get(fact.type().columns().indexOf(column));
  }
}
