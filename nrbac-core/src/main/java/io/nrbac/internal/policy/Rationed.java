package io.nrbac.internal.policy;

import io.nrbac.internal.text.TextInput;
import io.nrbac.text.InputException;
import java.io.Reader;

/**
 * Feeds a parser that would gather one value of any length. It stops long before the heap is full,
 * and long after every limit on a name.
 */
final class Rationed extends Reader {
  private static final int MOST = 1 << 20;

  private final TextInput input;
  private int left = MOST;
  private int line = 1;

  Rationed(TextInput input) {
    this.input = input;
  }

  /** Tells that the parser has finished a value, and that the next begins about here. */
  void renew(int nextLine) {
    left = MOST;
    line = nextLine;
  }

  @Override
  public int read(char[] into, int offset, int length) {
    if (left < 0) {
      throw new InputException(
          input.source(),
          line,
          "A value that begins here runs on for over a million characters. Close its quote, or"
              + " check that this is the right file.");
    }
    int count = input.read(into, offset, length);
    left -= count;
    return count;
  }

  @Override
  public void close() {
    input.close();
  }
}
