package io.nrbac.store;

import static io.nrbac.internal.message.Quoting.quote;

import java.time.DateTimeException;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The tables of a policy, so that a store can keep facts without knowing what they mean. A type
 * refers only to types before it. A value is an {@link Integer}, a {@link Boolean} or a {@link
 * String} of printable characters, and never null. Immutable.
 *
 * <p>Later versions add types. A store says in {@link Store#factTypes} which ones it keeps, and is
 * never given another.
 */
public enum FactType {
  NAMESPACE(
      1,
      Fact.Namespace.class,
      "id",
      "parent_id name public_id admin_scope own_users delegation enabled"),
  OPERATION(1, Fact.Operation.class, "id", "name"),
  USER(1, Fact.User.class, "id", "home_id name enabled"),
  RESOURCE(1, Fact.Resource.class, "id", "namespace_id name enabled"),
  ROLE(1, Fact.Role.class, "id", "namespace_id name description max_members enabled"),
  GRANT(1, Fact.Grant.class, "role_id resource_id operation_id instance", "namespace_id"),
  INHERITANCE(1, Fact.Inheritance.class, "senior_id junior_id", "namespace_id"),
  REQUIREMENT(1, Fact.Requirement.class, "role_id required_id", "namespace_id"),
  SEPARATION(1, Fact.Separation.class, "id", "namespace_id name kind role_ids at_most"),
  ASSIGNMENT(1, Fact.Assignment.class, "role_id user_id", "namespace_id valid_from valid_until"),
  GROUP_ASSIGNMENT(
      1, Fact.GroupAssignment.class, "role_id group_name", "namespace_id valid_from valid_until"),
  DELEGATION(
      1,
      Fact.Delegation.class,
      "id",
      "namespace_id officer_id kind junior_id with_junior senior_id with_senior prerequisite"),
  MARKER(2, Fact.Marker.class, "id_hash namespace_id", ""),
  SETTING(2, Fact.Setting.class, "namespace_id name", "setting_value");

  private static final Map<Class<? extends Fact>, FactType> BY_RECORD =
      Stream.of(values()).collect(Collectors.toUnmodifiableMap(type -> type.record, type -> type));

  private final int schema;
  private final Class<? extends Fact> record;
  private final String word = name().toLowerCase(Locale.ROOT);

  @SuppressWarnings("ImmutableEnumChecker") // Stream.toList
  private final List<String> keyColumns;

  @SuppressWarnings("ImmutableEnumChecker") // Stream.toList
  private final List<String> columns;

  @SuppressWarnings("ImmutableEnumChecker") // It never changes after it is made.
  private final FactCodec codec;

  /** The columns are the record's components in their order, so the key's come first. */
  FactType(int schema, Class<? extends Fact> record, String key, String rest) {
    this.schema = schema;
    this.record = record;
    this.keyColumns = names(key);
    this.columns = names(key + " " + rest);
    this.codec = new FactCodec(record);
  }

  private static List<String> names(String text) {
    return Stream.of(text.strip().split(" ", -1)).toList();
  }

  /** Returns the types that a version of the schema keeps: 1 is that of 0.1.0, and 2 of 0.2.0. */
  public static Set<FactType> inSchema(int version) {
    Set<FactType> types = EnumSet.allOf(FactType.class);
    types.removeIf(type -> type.schema > version);
    return types;
  }

  /** Returns the type's name in lower case, for a table or an object class. */
  public String word() {
    return word;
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
   * @throws StoreException if they do not make a fact of this type
   */
  public Fact read(List<?> values) {
    try {
      return codec.read(values);
    } catch (IllegalArgumentException | DateTimeException e) {
      throw StoreException.damaged(
          "the " + word + " " + quote(values.toString()) + " cannot be read", e);
    }
  }

  static FactType of(Fact fact) {
    FactType type = BY_RECORD.get(fact.getClass());
    if (type == null) {
      throw new IllegalStateException(fact.getClass().getName() + " needs a line in FactType.");
    }
    return type;
  }

  IllegalArgumentException noKind() {
    return new IllegalArgumentException("A " + word + " has no FactKind. Call type() instead.");
  }

  List<Object> valuesOf(Fact fact) {
    return codec.values(fact);
  }
}
