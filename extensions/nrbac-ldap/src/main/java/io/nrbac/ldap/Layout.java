package io.nrbac.ldap;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.unboundid.ldap.sdk.DN;
import com.unboundid.ldap.sdk.Entry;
import io.nrbac.store.Fact;
import java.text.Normalizer;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a fact stands in the mirror, and what its entry has. A name in a DN is only a label for
 * people. It may be cut short, and a server compares it without case, so each ends with an id.
 */
record Layout(DN top, FactSet facts) {
  static final String KEY = "nrbacKey";

  /** Servers limit the length of an RDN, and of a DN that is 32 namespaces deep. */
  private static final int LABEL_BYTES = 60;

  /** Returns what finds a fact's entry, wherever it is. */
  static String key(Fact fact) {
    Object key = FactSet.key(fact);
    return key instanceof Integer
        ? key.toString()
        : UUID.nameUUIDFromBytes((fact.kind().word() + fact.key()).getBytes(UTF_8)).toString();
  }

  /** Returns the ids of the things whose names are in the fact's label. */
  static List<Integer> named(Fact fact) {
    return switch (fact.kind()) {
      case GRANT -> List.of(((Fact.Grant) fact).resourceId(), ((Fact.Grant) fact).operationId());
      case INHERITANCE -> List.of(((Fact.Inheritance) fact).juniorId());
      case REQUIREMENT -> List.of(((Fact.Requirement) fact).requiredId());
      case ASSIGNMENT -> List.of(((Fact.Assignment) fact).userId());
      case DELEGATION ->
          List.of(((Fact.Delegation) fact).juniorId(), ((Fact.Delegation) fact).seniorId());
      default -> List.of();
    };
  }

  /** Returns a fact's own name; {@code *} if there is no fact, as for a wildcard, or no name. */
  static String name(@Nullable Fact fact) {
    return fact != null && fact.kind().columns().contains("name")
        ? value(fact, "name").toString()
        : "*";
  }

  DN parent(Fact fact) {
    Fact holder =
        Stream.of("role_id", "officer_id", "senior_id", "parent_id", "home_id", "namespace_id")
            .filter(fact.kind().columns()::contains)
            .findFirst()
            .map(column -> facts.get(value(fact, column)))
            .orElse(null);
    return holder == null ? top : dn(holder);
  }

  DN dn(Fact fact) {
    String key = key(fact);
    return Entries.child(
        parent(fact), shortened(label(fact)) + " #" + key.substring(0, Math.min(key.length(), 13)));
  }

  /** LDAP has no empty text, so a column without a value has no attribute. */
  Entry entry(Fact fact) {
    Entry entry = Entries.of(dn(fact), camelCase(fact.kind().word() + "_entry"));
    entry.addAttribute(KEY, key(fact));
    for (String column : fact.kind().columns()) {
      Object value = value(fact, column);
      if (!value.equals("")) {
        entry.addAttribute(
            camelCase(column),
            value instanceof Boolean flag ? (flag ? "TRUE" : "FALSE") : value.toString());
      }
    }
    return entry;
  }

  /** Returns the name in the schema for a kind or a column: nrbacParentId for parent_id. */
  static String camelCase(String words) {
    return Stream.of(words.split("_", -1))
        .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
        .collect(Collectors.joining("", "nrbac", ""));
  }

  private String label(Fact fact) {
    List<String> names = named(fact).stream().map(facts::get).map(Layout::name).toList();
    return switch (fact.kind()) {
      case NAMESPACE -> name(fact);
      case OPERATION, USER, RESOURCE, ROLE, SEPARATION -> fact.kind().word() + " " + name(fact);
      case GRANT -> ("grant " + String.join(":", names) + " " + value(fact, "instance")).strip();
      case INHERITANCE -> "inherits " + names.get(0);
      case REQUIREMENT -> "requires " + names.get(0);
      case ASSIGNMENT ->
          (value(fact, "role_id").equals(value(fact, "namespace_id")) ? "SO " : "member ")
              + names.get(0);
      case GROUP_ASSIGNMENT -> "group " + value(fact, "group_name");
      case DELEGATION -> value(fact, "kind") + " " + String.join(" to ", names);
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
    return fact.values().get(fact.kind().columns().indexOf(column));
  }
}
