package io.nrbac.stack.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nrbac.DeniedException;
import io.nrbac.RequiresAccess;
import io.nrbac.guard.AccessContext;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.data.repository.NoRepositoryBean;
import org.springframework.data.repository.query.Param;

/** The annotation on Spring Data JPA's repositories. */
class RepositoriesTest extends Stack {
  @EnableJpaRepositories(considerNestedRepositories = true)
  static class Repositories {}

  @NoRepositoryBean
  @RequiresAccess(EDIT)
  interface Guarded<T> extends JpaRepository<T, String> {}

  interface Inheriting extends Guarded<Note> {
    List<Note> findByTitle(String title);
  }

  @RequiresAccess(EDIT)
  interface Annotated extends JpaRepository<Note, String>, Plain {
    default long twice() {
      return 2 * count();
    }
  }

  interface Mixed extends JpaRepository<Note, String>, OnInterface, OnMethod, OnClass {
    @RequiresAccess("{+title}:Article:Modify")
    List<Note> findByTitle(String title);

    @RequiresAccess("{+column}:Article:Modify")
    @Query("select n from Note n where n.title = :column")
    List<Note> inColumn(@Param("column") String column);

    @Override
    @RequiresAccess("{+id}:Article:Modify")
    boolean existsById(String id);
  }

  interface Plain {
    String plain();
  }

  static class PlainImpl implements Plain {
    @Override
    public String plain() {
      return "plain";
    }
  }

  interface OnInterface {
    @RequiresAccess("{+column}:Article:Modify")
    String onInterface(String column);
  }

  static class OnInterfaceImpl implements OnInterface {
    @Override
    public String onInterface(String column) {
      return column;
    }
  }

  interface OnMethod {
    String onMethod(String column);
  }

  static class OnMethodImpl implements OnMethod {
    @Override
    @RequiresAccess("{+column}:Article:Modify")
    public String onMethod(String column) {
      return column;
    }
  }

  interface OnClass {
    String onClass();
  }

  @RequiresAccess(EDIT)
  static class OnClassImpl implements OnClass {
    @Override
    public String onClass() {
      return "class";
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyGuardedMethod_letsTheEditorIn_andNobodyElse(boolean lazy) {
    start(
        Repositories.class,
        Jpa.class,
        "spring.jpa.hibernate.ddl-auto=create",
        "spring.main.lazy-initialization=" + lazy);
    Inheriting inheriting = context.getBean(Inheriting.class);
    Annotated annotated = context.getBean(Annotated.class);
    Mixed mixed = context.getBean(Mixed.class);
    Map<String, Supplier<Object>> calls =
        Map.ofEntries(
            Map.entry("derived query under a guarded base", () -> inheriting.findByTitle("x")),
            Map.entry("findAll under a guarded base", inheriting::findAll),
            Map.entry("findAll", annotated::findAll),
            Map.entry("save", () -> annotated.save(new Note("x"))),
            Map.entry("default method", annotated::twice),
            Map.entry("fragment of a guarded repository", annotated::plain),
            Map.entry("derived query", () -> mixed.findByTitle("Society")),
            Map.entry("written query", () -> mixed.inColumn("Society")),
            Map.entry("redeclared method", () -> mixed.existsById("Society")),
            Map.entry("fragment's interface", () -> mixed.onInterface("Society")),
            Map.entry("fragment's method", () -> mixed.onMethod("Society")),
            Map.entry("fragment's class", mixed::onClass));

    assertThat(calls.keySet())
        .allSatisfy(
            name -> {
              Supplier<Object> call = calls.get(name);
              assertThatThrownBy(call::get, name).isInstanceOf(DeniedException.class);
              assertThatThrownBy(() -> as("john", call), name).isInstanceOf(DeniedException.class);
              assertThat(as("alice", call)).as(name).isNotNull();
            });
    assertThatThrownBy(() -> as("alice", () -> mixed.findByTitle("Military")))
        .isInstanceOf(DeniedException.class);
    assertThat(mixed.count()).as("a method with no guard").isEqualTo(1);
  }

  private Object as(String user, Supplier<Object> call) {
    return AccessContext.callAs(nrbac().session(user), call);
  }
}
