package io.nrbac.stack.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nrbac.change.OutdatedException;
import io.nrbac.change.RefusedException;
import io.nrbac.review.Paging;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Runs the manual's service for an application's own role screen. */
class OwnScreensTest extends Stack {
  private static final String EDITOR = "VeryNews.Society.AE";
  private static final String LEADER = "VeryNews.Society.CL";

  private Object screen;

  @Test
  void screen_showsAndSavesRoles_withTheCallersAuthority() throws Exception {
    Class<?> type = fromManual("own-screens.md", "RoleScreen");
    start(type, Jdbc.class);
    screen = context.getBean(type);

    assertThat(show("alice")).contains("revision=1", LEADER, "ticked=[" + EDITOR + "]");
    save("sam", "john", Set.of(EDITOR), 1);
    assertThat(mayEdit("john")).isTrue();
    assertThat(nrbac().asOperator().audit(Paging.first(1)).items().get(0).actor()).isEqualTo("sam");

    assertThatThrownBy(() -> save("sam", "john", Set.of(), 1))
        .isInstanceOf(OutdatedException.class);
    assertThatThrownBy(() -> save("erin", "john", Set.of(), 2))
        .isInstanceOf(RefusedException.class);
    assertThatThrownBy(() -> save("sam", "john", Set.of(LEADER), 2))
        .as("the role may have one member")
        .isInstanceOf(RefusedException.class);
    assertThat(show("john")).contains("revision=2", "ticked=[" + EDITOR + "]");

    save("sam", "john", Set.of(), 2);
    assertThat(mayEdit("john")).isFalse();
  }

  private String show(String user) {
    return callAs("sam", screen, "show", "Society", user).toString();
  }

  private void save(String caller, String user, Set<String> ticked, long revision) {
    callAs(caller, screen, "save", "Society", user, ticked, revision);
  }
}
