package io.nrbac.internal.guard;

import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Fixtures;
import io.nrbac.Nrbac;
import io.nrbac.Session;
import io.nrbac.SessionState;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LoginTest {
  private static final String KEY = "io.nrbac.session:lena";

  private final Nrbac nrbac = Fixtures.veryNews();
  private final Map<String, Object> attributes = new HashMap<>();

  private record InMap(String id, Map<String, Object> attributes) implements Login {
    @Override
    public Object get(String key) {
      return attributes.get(key);
    }

    @Override
    public void set(String key, Serializable value) {
      attributes.put(key, value);
    }
  }

  @AfterEach
  void close() {
    nrbac.close();
  }

  @Test
  void chosenRoles_areKeptAsAString_forThisLoginOnly() {
    Session first = resume("s1");
    first.activateOnly(List.of("Society.WE", "Society.AE"));

    assertThat(attributes.get(KEY)).isInstanceOf(String.class);
    assertThat(resume("s1").state()).isEqualTo(first.state());
    assertThat(resume("s").activeRoles()).isEqualTo(nrbac.session("lena").activeRoles());
  }

  @Test
  void stateAsTheFirstVersionKeptIt_isStillRead() {
    Session lena = nrbac.session("lena");
    lena.activateOnly(List.of("Society.WE"));
    attributes.put(KEY, new Object[] {"s1", lena.state()});

    assertThat(resume("s1").activeRoles()).containsExactly("VeryNews.Society.WE");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "1",
        "1 x default -",
        "1 0 all -",
        "1 0 default - 2,",
        "1 0 default x",
        "2 0 default -"
      })
  void stateThatIsDamagedOrNewer_hasNoActiveRole(String text) {
    SessionState state = SessionState.decode("lena", text);

    assertThat(nrbac.resume("lena", List.of(), state, changed -> {}).activeRoles()).isEmpty();
  }

  private Session resume(String id) {
    return new InMap(id, attributes).resume(nrbac, "lena", List.of());
  }
}
