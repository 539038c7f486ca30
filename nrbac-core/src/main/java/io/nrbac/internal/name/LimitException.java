package io.nrbac.internal.name;

import io.nrbac.text.InputException;

/** Input that is past one of the fixed limits. */
public final class LimitException extends InputException {
  private static final long serialVersionUID = 1L;

  public LimitException(String message) {
    super(message);
  }
}
