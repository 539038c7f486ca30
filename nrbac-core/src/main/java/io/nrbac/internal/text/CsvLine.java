package io.nrbac.internal.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** One row of CSV, for readers that take a line at a time. Thread-safe. */
public final class CsvLine {
  /** The delimiters that spreadsheets write: comma, semicolon and tab. */
  public static final String DELIMITERS = ",;\t";

  private static final Pattern STATED =
      Pattern.compile("\"?sep=([^\\w\"\\r\\n])\"?\\W*", Pattern.CASE_INSENSITIVE);

  private CsvLine() {}

  /** Returns the delimiter, if this is Excel's {@code sep=} line. */
  public static Optional<String> statedDelimiter(String line) {
    Matcher stated = STATED.matcher(line);
    return stated.matches() ? Optional.of(stated.group(1)) : Optional.empty();
  }

  /** Returns the cells, less spaces outside quotes, or nothing if the quotes do not match. */
  public static Optional<List<String>> cells(String line, char delimiter) {
    if (line.indexOf('"') < 0) {
      List<String> cells = new ArrayList<>();
      for (int start = 0, end; start <= line.length(); start = end + 1) {
        end = line.indexOf(delimiter, start);
        end = end < 0 ? line.length() : end;
        cells.add(line.substring(start, end).strip());
      }
      return Optional.of(cells);
    }

    try (CSVParser parser = CSVParser.parse(line, format(delimiter))) {
      return Optional.of(parser.stream().flatMap(CSVRecord::stream).toList());
    } catch (IOException | UncheckedIOException unmatched) {
      return Optional.empty();
    }
  }

  /** The dialect of every CSV that is read. */
  @SuppressWarnings("exports") // Only the core calls this.
  public static CSVFormat format(char delimiter) {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreSurroundingSpaces(true)
        .get();
  }
}
