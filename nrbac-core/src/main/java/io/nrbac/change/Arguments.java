package io.nrbac.change;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.text.InputException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** The words after a change's verb, matched against its usage line. */
final class Arguments {
  private final String usage;
  private final List<String> positional;
  private final Map<String, String> options = new HashMap<>();

  /** Options come last, so a user whose id begins with two dashes needs no special care. */
  Arguments(String usage, List<String> words) {
    this.usage = usage;
    List<String> form = List.of(usage.split(" ", -1));
    int count =
        (int)
            form.stream()
                .takeWhile(word -> !word.startsWith("[") && !word.startsWith("--"))
                .count();
    if (words.size() < count) {
      throw wrong("Something is missing.");
    }
    positional = words.subList(1, count);
    for (Iterator<String> rest = words.subList(count, words.size()).iterator(); rest.hasNext(); ) {
      String[] option = rest.next().split("=", 2);
      boolean flag = option.length == 1 && form.contains("[" + option[0] + "]");
      if (!option[0].startsWith("--")
          || !(flag || form.contains(option[0]) || form.contains("[" + option[0]))) {
        throw wrong(quote(option[0]) + " is not expected there.");
      }
      if (!flag && option.length == 1 && !rest.hasNext()) {
        throw wrong(option[0] + " needs a value.");
      }
      if (options.put(option[0], flag ? "" : option.length == 2 ? option[1] : rest.next())
          != null) {
        throw wrong(option[0] + " is given twice.");
      }
    }
  }

  String at(int index) {
    return positional.get(index);
  }

  String required(String name) {
    String value = options.get(name);
    if (value == null) {
      throw wrong(name + " is missing.");
    }
    return value;
  }

  boolean has(String name) {
    return options.containsKey(name);
  }

  int number(String word) {
    if (!word.matches("\\d{1,9}")) {
      throw wrong(quote(word) + " is not a whole number.");
    }
    return Integer.parseInt(word);
  }

  private InputException wrong(String fault) {
    return new InputException(fault + " Write: " + usage);
  }
}
