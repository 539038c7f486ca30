package io.nrbac.internal.message;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SpellingTest {
  @Test
  void distance_ofAllShortWords_isThatOfTheWholeTable() {
    List<String> words = new ArrayList<>(List.of(""));
    for (int i = 0; words.get(i).length() < 5; i++) {
      words.addAll(List.of(words.get(i) + "a", words.get(i) + "b", words.get(i) + "c"));
    }
    List<String> wrong = new ArrayList<>();
    for (String a : words) {
      for (String b : words) {
        int distance = table(a, b);
        for (int most = 0; most <= 3; most++) {
          if (Spelling.distance(a, b, most) != Math.min(distance, most + 1)) {
            wrong.add(a + " " + b + " " + most);
          }
        }
      }
    }
    assertThat(wrong).isEmpty();
  }

  @Test
  void nearest_amongManyLongNames_isFound() {
    String stem = "x".repeat(240);
    List<String> names = IntStream.range(0, 100_000).mapToObj(i -> stem + i + "@shop").toList();

    assertThat(Spelling.nearest(stem + "54321@shpo", names)).contains(stem + "54321@shop");
  }

  private static int table(String a, String b) {
    int[][] d = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          d[i][j] = i + j;
          continue;
        }
        int replace = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        d[i][j] = Math.min(replace, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
        }
      }
    }
    return d[a.length()][b.length()];
  }
}
