package io.nrbac.verynews.news;

import io.nrbac.text.InputException;

/** Checks what editors type. */
final class Texts {
  private Texts() {}

  static String title(String text) {
    if (text.isBlank()) {
      throw new InputException("The title is empty. Write one.");
    }
    return line("title", text);
  }

  static String line(String what, String text) {
    return within(what, text.strip().replaceAll("[\\s\\p{Cc}]+", " "), 200);
  }

  static String body(String text) {
    return within("text", text.strip().replace("\r\n", "\n"), 20_000);
  }

  private static String within(String what, String text, int longest) {
    if (text.length() > longest) {
      throw new InputException(
          "The " + what + " has " + text.length() + " characters. Shorten it to " + longest + ".");
    }
    return text;
  }
}
