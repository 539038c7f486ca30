package io.nrbac.change;

import io.nrbac.internal.text.Instants;
import io.nrbac.model.AdminScope;
import io.nrbac.model.DelegationKind;
import io.nrbac.model.SeparationKind;
import io.nrbac.model.UndeclaredUsers;
import io.nrbac.text.Escapes;
import java.lang.reflect.RecordComponent;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How one kind of change is written. The usage line has a slot for each component of the record, in
 * the same order, so one line serves for reading the words and for writing them.
 */
final class Form {
  /** An argument, such as {@code PATH}, {@code --admin USER} or {@code [--strong]}. */
  private record Slot(@Nullable String option, boolean optional, boolean flag) {}

  private final Class<? extends Change> type;
  private final RecordComponent[] components;
  private final String usage;
  private final List<Slot> slots = new ArrayList<>();
  private final Map<String, Object> given;

  /**
   * Makes the form of a record.
   *
   * @param given the value of each component that the verb itself decides, by its name, and the
   *     text of each option that may be left out, by the option
   */
  Form(Class<? extends Change> type, String usage, Map<String, Object> given) {
    this.type = type;
    this.components = type.getRecordComponents();
    this.usage = usage;
    this.given = given;
    for (Iterator<String> words = Stream.of(usage.split(" ", -1)).skip(1).iterator();
        words.hasNext(); ) {
      String word = words.next();
      String bare = word.replace("[", "").replace("]", "");
      boolean option = bare.startsWith("--");
      boolean flag = option && (word.endsWith("]") || !words.hasNext());
      if (option && !flag) {
        words.next();
      }
      slots.add(new Slot(option ? bare : null, word.startsWith("["), flag));
    }
  }

  String usage() {
    return usage;
  }

  String verb() {
    return usage.substring(0, usage.indexOf(' '));
  }

  /** Tells whether any of this form's options is among the arguments. */
  boolean hasOptionIn(Arguments arguments) {
    return slots.stream().anyMatch(slot -> slot.option() != null && arguments.has(slot.option()));
  }

  /** Tells whether a change of this form's type is written with this form's verb. */
  boolean writes(Change change) {
    for (RecordComponent component : components) {
      Object fixed = given.get(component.getName());
      if (fixed != null && !fixed.equals(get(component, change))) {
        return false;
      }
    }
    return true;
  }

  Change read(Arguments arguments) {
    Class<?>[] types = new Class<?>[components.length];
    @Nullable Object[] values = new Object[components.length];
    int slot = 0;
    for (int i = 0; i < components.length; i++) {
      types[i] = components[i].getType();
      Object fixed = given.get(components[i].getName());
      values[i] = fixed != null ? fixed : read(slot++, types[i], arguments);
    }
    try {
      return type.getConstructor(types).newInstance(values);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("The usage line " + usage + " does not fit " + type + ".", e);
    }
  }

  private @Nullable Object read(int index, Class<?> wanted, Arguments arguments) {
    Slot slot = slots.get(index);
    String option = slot.option();
    if (option == null) {
      return value(arguments.at(index), wanted, arguments);
    } else if (slot.flag()) {
      return arguments.has(option);
    }
    Object text =
        slot.optional() && !arguments.has(option) ? given.get(option) : arguments.required(option);
    return text == null ? null : value(text.toString(), wanted, arguments);
  }

  private static @Nullable Object value(String text, Class<?> wanted, Arguments arguments) {
    if (wanted == String.class) {
      return text;
    } else if (wanted == int.class || wanted == Integer.class) {
      return wanted == Integer.class && text.equals("none") ? null : arguments.number(text);
    } else if (wanted == Instant.class) {
      return Instants.parse(text);
    } else if (wanted == List.class) {
      return Escapes.split(text, ',');
    } else if (wanted == AdminScope.class) {
      return AdminScope.parse(text);
    } else if (wanted == SeparationKind.class) {
      return SeparationKind.parse(text);
    } else if (wanted == DelegationKind.class) {
      return DelegationKind.parse(text);
    } else if (wanted == UndeclaredUsers.class) {
      return UndeclaredUsers.parse(text);
    }
    throw new LinkageError("Form cannot read a component of " + wanted + ". Add it there.");
  }

  List<String> words(Change change) {
    List<String> words = new ArrayList<>(List.of(verb()));
    Iterator<RecordComponent> written =
        Stream.of(components).filter(each -> !given.containsKey(each.getName())).iterator();
    for (Slot slot : slots) {
      // A flag with no component is part of the verb, as in delete-namespace PATH --recursive.
      Object value = written.hasNext() ? get(written.next(), change) : true;
      String option = slot.option();
      if (option == null) {
        words.add(text(value));
      } else if (slot.flag()) {
        if (Objects.equals(value, true)) {
          words.add(option);
        }
      } else if (value != null && !text(value).equals(given.get(option))) {
        words.addAll(List.of(option, text(value)));
      }
    }
    return List.copyOf(words);
  }

  private static String text(@Nullable Object value) {
    if (value instanceof Enum<?> constant) {
      return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
    return value instanceof List<?> items
        ? items.stream().map(String::valueOf).collect(Collectors.joining(","))
        : Objects.toString(value, "none");
  }

  private static @Nullable Object get(RecordComponent component, Change change) {
    try {
      return component.getAccessor().invoke(change);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(component + " cannot be read.", e);
    }
  }
}
