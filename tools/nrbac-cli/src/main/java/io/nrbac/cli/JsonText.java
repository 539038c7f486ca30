package io.nrbac.cli;

import java.io.IOException;

/** Writes a JSON object with one long string as the string is made, and keeps none of it. */
final class JsonText implements Appendable {
  private final Appendable out;

  /** Held back until there is text, so that a refusal leaves no half object. */
  private String opening;

  JsonText(Appendable out, String name) {
    this.out = out;
    this.opening = "{" + Fields.quoted(name) + ":\"";
  }

  @Override
  public Appendable append(CharSequence text) throws IOException {
    String quoted = Fields.quoted(text.toString());
    out.append(opening).append(quoted, 1, quoted.length() - 1);
    opening = "";
    return this;
  }

  @Override
  public Appendable append(CharSequence text, int start, int end) throws IOException {
    return append(text.subSequence(start, end));
  }

  @Override
  public Appendable append(char c) throws IOException {
    return append(String.valueOf(c));
  }

  /** Returns what remains to be written. */
  String end() {
    return opening + "\"}";
  }
}
