package io.nrbac.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Draws the time of a check: a row for each workload, a dot for each contender, on a log scale. */
final class Chart {
  private static final List<String> COLOURS =
      List.of(
          "#888888", "#66b2ff", "#0b4fa8", "#2e9e44", "#c4c4c4", "#e0a000", "#d1495b", "#8a4fbf",
          "#6b4226");
  private static final List<String> TICKS =
      List.of("10 ns", "100 ns", "1 µs", "10 µs", "100 µs", "1 ms", "10 ms", "100 ms");
  private static final int LEFT = 140;
  private static final int TOP = 56;
  private static final int DECADE = 95;
  private static final int ROW = 30;

  private Chart() {}

  static String of(List<String> contenders, Map<String, List<Double>> nanos) {
    int bottom = TOP + ROW * nanos.size();
    List<String> parts = new ArrayList<>();
    parts.add(
        format(
            "<svg xmlns='http://www.w3.org/2000/svg' width='960' height='%d'"
                + " font-family='sans-serif' font-size='13'><rect width='100%%' height='100%%'"
                + " fill='#fff'/>",
            bottom + 30));
    for (int i = 0, x = 20; i < contenders.size(); x += 34 + 8 * contenders.get(i++).length()) {
      parts.add(
          format(
              "<circle cx='%d' cy='24' r='6' fill='%s'/><text x='%d' y='29'>%s</text>",
              x, COLOURS.get(i), x + 10, contenders.get(i)));
    }
    for (int i = 0; i < TICKS.size(); i++) {
      parts.add(
          format(
              "<path d='M%1$d %2$dV%3$d' stroke='#ddd'/><text x='%1$d' y='%4$d'"
                  + " text-anchor='middle'>%5$s</text>",
              LEFT + i * DECADE, TOP, bottom, bottom + 18, TICKS.get(i)));
    }
    int y = TOP + ROW / 2;
    for (Map.Entry<String, List<Double>> row : nanos.entrySet()) {
      parts.add(format("<text x='10' y='%d'>%s</text>", y + 4, row.getKey()));
      for (int i = 0; i < contenders.size(); i++) {
        parts.add(
            format(
                "<circle cx='%.0f' cy='%d' r='6' fill='%s'/>",
                LEFT + DECADE * (Math.log10(row.getValue().get(i)) - 1),
                y + (i < 3 ? 6 * (i - 1) : 0),
                COLOURS.get(i)));
      }
      y += ROW;
    }
    return String.join("\n", parts) + "\n</svg>\n";
  }

  private static String format(String template, Object... values) {
    return String.format(Locale.ROOT, template, values);
  }
}
