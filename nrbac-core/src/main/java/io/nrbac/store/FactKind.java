package io.nrbac.store;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.model.AdminScope;
import io.nrbac.model.DelegationKind;
import io.nrbac.model.SeparationKind;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The tables of a policy, so that a store can keep facts without knowing what they mean. A kind
 * refers only to kinds before it. A value is an {@link Integer}, a {@link Boolean} or a {@link
 * String} of printable characters, and never null. Immutable.
 */
public enum FactKind {
  NAMESPACE("id", "parent_id name public_id admin_scope own_users delegation enabled"),
  OPERATION("id", "name"),
  USER("id", "home_id name enabled"),
  RESOURCE("id", "namespace_id name enabled"),
  ROLE("id", "namespace_id name description max_members enabled"),
  GRANT("role_id resource_id operation_id instance", "namespace_id"),
  INHERITANCE("senior_id junior_id", "namespace_id"),
  REQUIREMENT("role_id required_id", "namespace_id"),
  SEPARATION("id", "namespace_id name kind role_ids at_most"),
  ASSIGNMENT("role_id user_id", "namespace_id valid_from valid_until"),
  GROUP_ASSIGNMENT("role_id group_name", "namespace_id valid_from valid_until"),
  DELEGATION(
      "id",
      "namespace_id officer_id kind junior_id with_junior senior_id with_senior prerequisite");

  @SuppressWarnings("ImmutableEnumChecker") // List.of
  private final List<String> keyColumns;

  @SuppressWarnings("ImmutableEnumChecker") // List.of
  private final List<String> columns;

  FactKind(String key, String rest) {
    keyColumns = List.of(key.split(" ", -1));
    columns = List.of((key + " " + rest).split(" ", -1));
  }

  /** Returns the kind's name in lower case, for a table or an object class. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the names of {@link Fact#values}, the key's first. */
  public List<String> columns() {
    return columns;
  }

  /** Returns the names of {@link Fact#key}. */
  public List<String> keyColumns() {
    return keyColumns;
  }

  /**
   * Makes a fact from its values, or from their text. A flag may also be 1 or 0.
   *
   * @throws StoreException if they do not make a fact of this kind
   */
  public Fact read(List<?> values) {
    try {
      if (values.size() != columns.size()) {
        throw new IllegalArgumentException("it has " + values.size() + " values");
      }
      return read(new Row(values.iterator()));
    } catch (IllegalArgumentException | DateTimeException e) {
      throw StoreException.damaged(
          "the " + word() + " " + quote(values.toString()) + " cannot be read", e);
    }
  }

  private Fact read(Row r) {
    return switch (this) {
      case NAMESPACE ->
          new Fact.Namespace(
              r.number(),
              r.number(),
              r.text(),
              r.text(),
              AdminScope.parse(r.text()),
              r.flag(),
              r.flag(),
              r.flag());
      case OPERATION -> new Fact.Operation(r.number(), r.text());
      case USER -> new Fact.User(r.number(), r.number(), r.text(), r.flag());
      case RESOURCE -> new Fact.Resource(r.number(), r.number(), r.text(), r.flag());
      case ROLE -> new Fact.Role(r.number(), r.number(), r.text(), r.text(), r.number(), r.flag());
      case GRANT -> new Fact.Grant(r.number(), r.number(), r.number(), r.text(), r.number());
      case INHERITANCE -> new Fact.Inheritance(r.number(), r.number(), r.number());
      case REQUIREMENT -> new Fact.Requirement(r.number(), r.number(), r.number());
      case SEPARATION ->
          new Fact.Separation(
              r.number(),
              r.number(),
              r.text(),
              SeparationKind.parse(r.text()),
              r.numbers(),
              r.number());
      case ASSIGNMENT ->
          new Fact.Assignment(r.number(), r.number(), r.number(), r.instant(), r.instant());
      case GROUP_ASSIGNMENT ->
          new Fact.GroupAssignment(r.number(), r.text(), r.number(), r.instant(), r.instant());
      case DELEGATION ->
          new Fact.Delegation(
              r.number(),
              r.number(),
              r.number(),
              DelegationKind.parse(r.text()),
              r.number(),
              r.flag(),
              r.number(),
              r.flag(),
              r.text());
    };
  }

  private record Row(Iterator<?> values) {
    Object next() {
      Object value = values.next();
      if (value == null) {
        throw new IllegalArgumentException("a value is missing");
      }
      return value;
    }

    String text() {
      String text = next().toString();
      // One empty string for all, as most grants have one.
      return text.isEmpty() ? "" : text;
    }

    int number() {
      Object value = next();
      return value instanceof Integer number ? number : Integer.parseInt(value.toString());
    }

    List<Integer> numbers() {
      return Stream.of(text().split(",", -1)).map(Integer::valueOf).toList();
    }

    boolean flag() {
      return switch (text()) {
        case "true", "1" -> true;
        case "false", "0" -> false;
        default -> throw new IllegalArgumentException("a flag is neither true nor false");
      };
    }

    @Nullable Instant instant() {
      String text = text();
      return text.isEmpty() ? null : Instant.parse(text);
    }
  }
}
