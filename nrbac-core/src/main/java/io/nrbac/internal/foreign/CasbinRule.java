package io.nrbac.internal.foreign;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.internal.text.CsvLine;
import io.nrbac.text.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A line of a Casbin policy.
 *
 * @param link true for {@code g}, and false for {@code p}
 */
record CasbinRule(boolean link, List<String> fields, Place place) {
  private static final Pattern START = Pattern.compile("\\s*\"?\\w+\"? *([,;\\t|])");

  /** Returns nothing for a comment, an empty row, and the header of an exported table. */
  static Optional<CasbinRule> parse(String line, Place place) {
    if (line.strip().startsWith("#")
        || line.matches("[\\s,;\"]*")
        || CsvLine.statedDelimiter(line).isPresent()) {
      return Optional.empty();
    }
    Matcher start = START.matcher(line);
    List<String> cells =
        new ArrayList<>(
            CsvLine.cells(line, start.lookingAt() ? start.group(1).charAt(0) : ',')
                .orElseThrow(
                    () ->
                        new InputException(
                            "The quotes in this rule do not match. Close each quoted field, and"
                                + " write a quote inside one twice.")));
    // Casbin trims inside quotes too, and a database's table has more columns than a rule needs.
    cells.replaceAll(String::trim);
    String type = cells.remove(0);
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    if (type.equalsIgnoreCase("ptype") || type.equalsIgnoreCase("p_type")) {
      return Optional.empty();
    }
    if (!type.equals("p") && !type.equals("g")) {
      throw new InputException(
          quote(type)
              + " begins no rule of RBAC or RBAC with domains, and other models cannot be carried"
              + " over. Keep only p and g rules, and begin a comment with #.");
    }
    return Optional.of(new CasbinRule(type.equals("g"), List.copyOf(cells), place));
  }

  /** Returns the field at a model's index, which for the domain of a model without any is empty. */
  String field(int index) {
    return index < 0 || index >= fields.size() ? "" : fields.get(index);
  }
}
