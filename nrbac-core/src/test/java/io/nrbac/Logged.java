package io.nrbac;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** Collects N-RBAC's warnings and errors until it is closed. */
public final class Logged extends Handler implements AutoCloseable {
  private final Logger logger = Logger.getLogger("io.nrbac");
  private final List<String> messages = new CopyOnWriteArrayList<>();

  public Logged() {
    logger.addHandler(this);
  }

  public List<String> messages() {
    return messages;
  }

  @Override
  public void publish(LogRecord record) {
    if (record.getLevel().intValue() >= Level.WARNING.intValue()) {
      messages.add(record.getMessage());
    }
  }

  @Override
  public void flush() {}

  @Override
  public void close() {
    logger.removeHandler(this);
  }
}
