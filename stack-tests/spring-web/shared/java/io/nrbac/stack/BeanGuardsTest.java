package io.nrbac.stack;

import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.RequiresAccess;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.aopalliance.intercept.MethodInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.Advisor;
import org.springframework.aop.support.NameMatchMethodPointcutAdvisor;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Role;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.AliasFor;
import org.springframework.kafka.annotation.KafkaListener;
import org.springframework.kafka.config.KafkaListenerEndpointRegistry;
import org.springframework.kafka.listener.AcknowledgingConsumerAwareMessageListener;
import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.test.util.AopTestUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.annotation.RequestScope;
import org.springframework.web.context.support.AnnotationConfigWebApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;

/** Beans that Spring makes in unusual ways are guarded like any other. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class BeanGuardsTest {
  private App app;

  static class Guarded {
    @RequiresAccess(App.READ)
    public void read() {}
  }

  static class SelfInjected extends Guarded {
    @Autowired SelfInjected self;
  }

  static class Hen extends Guarded {
    @Autowired Egg egg;
  }

  static class Egg extends Guarded {
    @Autowired Hen hen;
  }

  static class ForAdvisor extends Guarded {}

  static class ForPostProcessor extends Guarded {}

  @RequestScope
  @RestController
  static class PerRequest {
    @GetMapping("/per-request")
    @RequiresAccess(App.READ)
    String read() {
      return "read";
    }
  }

  @RequiresAccess(App.READ)
  interface Api {
    @GetMapping("/declared")
    String declared();
  }

  @RestController
  static class WiderThanItsApi implements Api {
    @Override
    public String declared() {
      return "read";
    }

    @GetMapping("/added")
    String added() {
      return "read";
    }
  }

  record EarlyPostProcessor(ForPostProcessor needed) implements BeanPostProcessor, Ordered {
    @Override
    public int getOrder() {
      return 0;
    }
  }

  static class Listener {
    @KafkaListener(id = "news", topics = "news", autoStartup = "false")
    @RequiresAccess("{+column}:Article:Read")
    public void hear(String column) {}
  }

  static class Later {
    @Async
    @RequiresAccess(App.READ)
    public CompletableFuture<String> read() {
      return CompletableFuture.completedFuture("read");
    }
  }

  @Retention(RetentionPolicy.RUNTIME)
  @Repeatable(Needs.All.class)
  @RequiresAccess("VeryNews:Article:Read")
  @interface Needs {
    @AliasFor(annotation = RequiresAccess.class)
    String[] value() default {};

    @AliasFor(annotation = RequiresAccess.class, attribute = "value")
    String[] permissions() default {};

    @AliasFor(annotation = RequiresAccess.class, attribute = "any")
    boolean either() default false;

    @Retention(RetentionPolicy.RUNTIME)
    @interface All {
      Needs[] value();
    }
  }

  @Retention(RetentionPolicy.RUNTIME)
  @Needs(App.READ)
  @interface Readers {
    @AliasFor(annotation = Needs.class, attribute = "value")
    String[] of() default {};
  }

  @RestController
  static class Composed {
    @GetMapping("/alias/default")
    @Needs
    void byDefault() {}

    @GetMapping("/alias/value")
    @Needs(App.READ)
    void value() {}

    @GetMapping("/alias/named")
    @Needs(permissions = App.READ)
    void named() {}

    @GetMapping("/alias/either")
    @Needs(
        value = {App.READ, "VeryNews:Article:Read"},
        either = true)
    void either() {}

    @GetMapping("/alias/repeated")
    @Needs(App.READ)
    @Needs("Society:Workflow:Modify")
    void repeated() {}

    @GetMapping("/alias/nested-default")
    @Readers
    void nestedDefault() {}

    @GetMapping("/alias/nested")
    @Readers(of = "Society:Workflow:Modify")
    void nested() {}
  }

  @Configuration(proxyBeanMethods = false)
  @EnableAsync
  @Import({
    SelfInjected.class,
    Hen.class,
    Egg.class,
    ForAdvisor.class,
    ForPostProcessor.class,
    EarlyPostProcessor.class,
    PerRequest.class,
    WiderThanItsApi.class,
    Listener.class,
    Later.class,
    Composed.class
  })
  static class Beans {
    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static Advisor ownAdvisor(ForAdvisor needed) {
      MethodInterceptor advice =
          call -> {
            needed.read();
            return call.proceed();
          };
      return new NameMatchMethodPointcutAdvisor(advice);
    }

    @Bean
    ServletRegistrationBean<DispatcherServlet> second() {
      return secondDispatcher(InSecondContext.class);
    }
  }

  @EnableWebMvc
  @RestController
  static class InSecondContext {
    @GetMapping("/read")
    @RequiresAccess(App.READ)
    String read() {
      return "read";
    }
  }

  static ServletRegistrationBean<DispatcherServlet> secondDispatcher(Class<?> controller) {
    AnnotationConfigWebApplicationContext own = new AnnotationConfigWebApplicationContext();
    own.register(controller);
    ServletRegistrationBean<DispatcherServlet> servlet =
        new ServletRegistrationBean<>(new DispatcherServlet(own), "/second/*");
    servlet.setName("second");
    return servlet;
  }

  @BeforeAll
  void start(@TempDir Path folder) {
    app =
        App.start(
            App.builder(folder, null, App.BasicLogin.class, Beans.class),
            "spring.main.allow-circular-references=true");
  }

  @AfterAll
  void stop() {
    app.close();
  }

  @Test
  void beanThatInjectsItself_isGuardedThroughThatReference() {
    app.assertGuarded(target(SelfInjected.class).self::read);
  }

  @Test
  void beansInACycle_areGuardedThroughEachOthersReferences() {
    app.assertGuarded(target(Hen.class).egg::read);
    app.assertGuarded(target(Egg.class).hen::read);
  }

  @Test
  void beanThatAnAdvisorNeeds_isGuarded() {
    app.assertGuarded(app.context.getBean(ForAdvisor.class)::read);
  }

  @Test
  void beanThatAPostProcessorNeeds_isGuarded() {
    app.assertGuarded(app.context.getBean(EarlyPostProcessor.class).needed()::read);
  }

  @Test
  @SuppressWarnings("unchecked")
  void kafkaListener_isGuarded() {
    AcknowledgingConsumerAwareMessageListener<String, String> listener =
        (AcknowledgingConsumerAwareMessageListener<String, String>)
            app.context
                .getBean(KafkaListenerEndpointRegistry.class)
                .getListenerContainer("news")
                .getContainerProperties()
                .getMessageListener();
    app.assertGuarded(
        () -> listener.onMessage(new ConsumerRecord<>("news", 0, 0, "key", "Society"), null, null));
  }

  @Test
  void asyncMethod_isCheckedOnTheCallersThread() {
    app.assertGuarded(
        () -> assertThat(app.context.getBean(Later.class).read().join()).isEqualTo("read"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"/second/read", "/per-request", "/declared", "/added"})
  void controllerInAnotherContextOrScope_orWithAnAnnotatedInterface_isGuarded(String path) {
    assertThat(app.statuses(path)).containsExactly(200, 403, 401);
  }

  @ParameterizedTest
  @CsvSource({
    "default, 200, 403, 403",
    "value, 403, 200, 200",
    "named, 403, 200, 200",
    "either, 200, 200, 200",
    "repeated, 403, 403, 200",
    "nested-default, 403, 200, 200",
    "nested, 403, 403, 200"
  })
  void aliasOnAComposedAnnotation_givesThePermission(String path, int dana, int alice, int wendy) {
    assertThat(
            Stream.of("dana", "alice", "wendy").map(user -> app.as(user).status("/alias/" + path)))
        .containsExactly(dana, alice, wendy);
  }

  static class WithAnInterface extends Guarded implements Runnable {
    @Override
    public void run() {}
  }

  @Test
  void withSpringsOwnProxiesSwitchedOff_aBeanIsStillGuarded_andInjectedByItsClass(
      @TempDir Path folder) {
    try (App other =
        App.start(
            App.builder(folder, null, WithAnInterface.class),
            "spring.aop.auto=false",
            "spring.aop.proxy-target-class=false",
            "spring.main.web-application-type=none")) {
      other.assertGuarded(other.context.getBean(WithAnInterface.class)::read);
    }
  }

  private <T> T target(Class<T> type) {
    return type.cast(AopTestUtils.getUltimateTargetObject(app.context.getBean(type)));
  }
}
