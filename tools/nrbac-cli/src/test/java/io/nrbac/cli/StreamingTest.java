package io.nrbac.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Fixtures;
import io.nrbac.Nrbac;
import io.nrbac.Review;
import io.nrbac.review.Paging;
import io.nrbac.review.RoleInfo;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class StreamingTest {
  @Test
  void longAnswer_hasTheItemsOfAllPages() {
    try (Nrbac nrbac = Fixtures.veryNews()) {
      Review review = nrbac.asOperator().review();
      List<RoleInfo> items = new ArrayList<>();
      new LongAnswer<>(paging -> review.roles("Society", paging), 1).forEachRemaining(items::add);

      assertThat(items)
          .hasSizeGreaterThan(2)
          .isEqualTo(review.roles("Society", Paging.ALL).items());
    }
  }

  @Test
  void jsonText_writtenInPieces_isTheSameAsWrittenWhole() throws IOException {
    for (String text : List.of("", "a \"b\" \\ <c>\r\n\t主编 😀")) {
      StringBuilder out = new StringBuilder();
      JsonText json = new JsonText(out, "csv");
      for (int i = 0; i < text.length(); i++) {
        json.append(text.charAt(i));
      }
      assertThat(out + json.end()).isEqualTo(new Fields().put("csv", text).toString());
    }
  }
}
