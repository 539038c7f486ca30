package io.nrbac.stack;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nrbac.RequiresAccess;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Scope;
import org.springframework.core.annotation.AliasFor;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.mvc.ServletWrappingController;

/** A guard that could not be enforced stops the start, and the error says where and what to do. */
class RefusedStartTest {
  @TempDir Path folder;

  @RestController
  @RequiresAccess(App.READ)
  static class PrivateHandler {
    @GetMapping("/x")
    @SuppressWarnings("UnusedMethod")
    private String read() {
      return "secret";
    }
  }

  @RestController
  @RequiresAccess(App.READ)
  static class StaticHandler {
    @PostMapping("/x")
    public static String read() {
      return "secret";
    }
  }

  @RestController
  @RequiresAccess(App.READ)
  static class InheritedHandler extends io.nrbac.stack.other.BaseController {}

  static class FinalMethod {
    @RequiresAccess(App.READ)
    public final void read() {}
  }

  @Scope("prototype")
  static class Prototype extends FinalMethod {}

  interface Reader {
    @RequiresAccess(App.READ)
    void read();
  }

  static final class FinalReader implements Reader {
    @Override
    public void read() {}
  }

  static class BehindAnInterface {
    @Bean
    Reader reader() {
      return new FinalReader();
    }
  }

  static class RegisteredByHand {
    @Bean
    static BeanFactoryPostProcessor register() {
      return beans -> beans.registerSingleton("byHand", new BeanGuardsTest.Guarded());
    }
  }

  static class MadeBeforeAnyPostProcessor {
    @Bean
    static BeanGuardsTest.Guarded early() {
      return new BeanGuardsTest.Guarded();
    }

    @Bean
    static BeanFactoryPostProcessor use() {
      return beans -> beans.getBean("early");
    }
  }

  @SuppressWarnings("serial")
  public static class Legacy extends HttpServlet {
    @Override
    @RequiresAccess(App.READ)
    protected void doGet(HttpServletRequest request, HttpServletResponse response) {}
  }

  static class WrappedServlet {
    @Bean("/legacy")
    @Lazy(false)
    ServletWrappingController legacy() {
      ServletWrappingController controller = new ServletWrappingController();
      controller.setServletClass(Legacy.class);
      return controller;
    }
  }

  static class BrokenSecondDispatcher {
    @Bean
    ServletRegistrationBean<DispatcherServlet> second() {
      return BeanGuardsTest.secondDispatcher(FinalMethod.class);
    }
  }

  @Retention(RetentionPolicy.RUNTIME)
  @RequiresAccess(App.READ)
  @BeanGuardsTest.Needs
  @interface Twice {
    @AliasFor(annotation = RequiresAccess.class)
    String[] value();
  }

  static class WrongAlias {
    @Twice("Society:Article:Delete")
    public void read() {}
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          PrivateHandler             | PrivateHandler.read()   | Make it a public instance method
          StaticHandler              | StaticHandler.read()    | Make it a public instance method
          InheritedHandler           | InheritedHandler.read() | Make it public
          FinalMethod                | FinalMethod.read()      | Remove final
          Prototype                  | Prototype.read()        | Remove final
          BehindAnInterface          | FinalReader.read()      | Remove final
          RegisteredByHand           | byHand (                | declare it with @Bean
          MadeBeforeAnyPostProcessor | early (                 | @Lazy or an ObjectProvider
          BrokenSecondDispatcher     | FinalMethod.read()      | Remove final
          WrappedServlet             | Legacy.doGet(           | with a ServletRegistrationBean
          WrongAlias                 | WrongAlias.read()       | Give it exactly one
          """)
  void guardThatCannotBeEnforced_stopsALazyStartToo(String source, String place, String cure)
      throws Exception {
    Class<?> type = Class.forName(RefusedStartTest.class.getName() + "$" + source);

    assertThatThrownBy(
            () ->
                App.start(App.builder(folder, null, type), "spring.main.lazy-initialization=true")
                    .close())
        .hasStackTraceContaining(place)
        .hasStackTraceContaining(cure);
  }

  @Test
  void childContextWithoutGuards_doesNotStart() {
    try (App app = App.start(App.builder(folder, null), "spring.main.web-application-type=none");
        AnnotationConfigApplicationContext child = new AnnotationConfigApplicationContext()) {
      child.setParent(app.context);
      child.register(BeanGuardsTest.Guarded.class);

      assertThatThrownBy(child::refresh).hasMessageContaining("would not be enforced");
    }
  }
}
