package io.nrbac.model;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.text.InputException;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Enum constants as the lower-case words of files and commands. */
final class Keywords {
  private Keywords() {}

  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static <E extends Enum<E>> E parse(E[] constants, String what, String word) {
    for (E constant : constants) {
      if (word(constant).equals(word.toLowerCase(Locale.ROOT))) {
        return constant;
      }
    }
    String choices = Stream.of(constants).map(Keywords::word).collect(Collectors.joining(", "));
    throw new InputException(quote(word) + " is not " + what + ". Write one of: " + choices + ".");
  }
}
