package io.nrbac.internal.foreign;

/** A line of a file. */
record Place(String source, int line) {
  @Override
  public String toString() {
    return source + ":" + line;
  }
}
