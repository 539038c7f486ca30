package io.nrbac.internal.text;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.text.InputException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;

/** Reads the dates of assignments, and refuses every spelling that could mean two moments. */
public final class Instants {
  private static final Instant FIRST = Instant.parse("0001-01-01T00:00:00Z");
  private static final Instant END = Instant.parse("+10000-01-01T00:00:00Z");

  private Instants() {}

  /** Tells whether an instant is in the years 1 to 9999, which every format and store can hold. */
  public static boolean isInRange(Instant instant) {
    return !instant.isBefore(FIRST) && instant.isBefore(END);
  }

  /**
   * Reads an ISO time with an offset, or a plain ISO date, which means 00:00 UTC on that day.
   *
   * @throws InputException for anything else
   */
  public static Instant parse(String text) {
    String iso = text.strip().replaceFirst(" ", "T").replace(" ", "");
    try {
      return iso.length() <= "2027-03-04".length()
          ? LocalDate.parse(iso).atStartOfDay(ZoneOffset.UTC).toInstant()
          : OffsetDateTime.parse(iso).toInstant();
    } catch (DateTimeException e) {
      String fault = " is not a date that can be read.";
      if (iso.matches("\\d{1,2}[/.-]\\d{1,2}[/.-]\\d{2,4}.*")) {
        fault = " is ambiguous: the day or the month may come first.";
      } else if (iso.matches("\\d{4}-\\d\\d-\\d\\dT[\\d:.]+")) {
        fault = " is ambiguous: it has no time zone.";
      }
      throw new InputException(
          quote(text) + fault + " Write 2027-03-04 (00:00 UTC) or 2027-03-04T09:00+08:00.");
    }
  }
}
