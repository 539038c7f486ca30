package io.nrbac.ldap;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.store.LogEntry;
import io.nrbac.store.StoreException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;

/** A commit's audit entries as text: a line each, with tabs between values, which have none. */
final class AuditText {
  private AuditText() {}

  static String encode(List<LogEntry> entries) {
    return entries.stream()
        .map(
            entry ->
                entry.position()
                    + "\t"
                    + entry.time()
                    + "\t"
                    + entry.actor()
                    + "\t"
                    + entry.namespaceId()
                    + "\t"
                    + entry.namespace()
                    + "\t"
                    + entry.change()
                    + "\n")
        .collect(Collectors.joining());
  }

  static List<LogEntry> decode(long revision, String text) {
    return text.lines().map(line -> entry(revision, line)).toList();
  }

  private static LogEntry entry(long revision, String line) {
    String[] values = line.split("\t", 6);
    try {
      return new LogEntry(
          revision,
          Integer.parseInt(values[0]),
          Instant.parse(values[1]),
          values[2],
          Integer.parseInt(values[3]),
          values[4],
          values[5]);
    } catch (NumberFormatException | IndexOutOfBoundsException | DateTimeException e) {
      throw StoreException.damaged("the audit trail has the line " + quote(line), e);
    }
  }
}
