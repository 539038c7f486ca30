package io.nrbac.stack.boot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nrbac.Fixtures;
import io.nrbac.RequiresAccess;
import io.nrbac.servlet.testing.HeaderLogin;
import io.nrbac.servlet.testing.Sockets;
import jakarta.websocket.OnMessage;
import jakarta.websocket.server.ServerEndpoint;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.container.AsyncResponse;
import jakarta.ws.rs.container.Suspended;
import java.util.Arrays;
import java.util.List;
import org.glassfish.jersey.server.ManagedAsync;
import org.glassfish.jersey.server.ResourceConfig;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Component;
import org.springframework.web.socket.server.standard.ServerEndpointExporter;

/** The starter alone, in an application with Jersey and WebSocket endpoints. */
public class BootOnJettyTest {
  @EnableAutoConfiguration
  static class Site {
    @Bean
    FilterRegistrationBean<HeaderLogin> login() {
      FilterRegistrationBean<HeaderLogin> login = new FilterRegistrationBean<>(new HeaderLogin());
      login.setOrder(Integer.MIN_VALUE);
      return login;
    }

    @Bean
    ServerEndpointExporter exporter() {
      return new ServerEndpointExporter();
    }

    @Bean
    ResourceConfig jersey() {
      return new ResourceConfig(BeanResource.class, PlainResource.class);
    }
  }

  @Component
  @Path("/bean/{column}")
  public static class BeanResource {
    @GET
    @RequiresAccess("{+column}:Article:Read")
    public String get() {
      return "done";
    }
  }

  @Path("/plain/{column}")
  public static class PlainResource {
    @GET
    @ManagedAsync
    @RequiresAccess("{+column}:Article:Read")
    public void get(@Suspended AsyncResponse response) {
      response.resume("done");
    }
  }

  @ServerEndpoint("/chat/{column}")
  public static class Echo {
    @OnMessage
    public String post(String text) {
      return text;
    }
  }

  @ServerEndpoint("/chat/{column}")
  public static class Annotated {
    @OnMessage
    @RequiresAccess("Society:Article:Modify")
    public String post(String text) {
      return text;
    }
  }

  @Test
  void handshakesAndResources_areGuarded() {
    try (ConfigurableApplicationContext site = start(Echo.class)) {
      int port = site.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
      List<String> users = Arrays.asList(null, "john", "alice");
      assertThat(users.stream().map(user -> Sockets.handshake(user, port, "/chat/Society")))
          .containsExactly(401, 403, 101);
      for (String path : List.of("/bean/Society", "/plain/Society")) {
        assertThat(users.stream().map(user -> HeaderLogin.as(user, port, "/api").status(path)))
            .as(path)
            .containsExactly(401, 403, 200);
      }
    }
  }

  @Test
  void jerseyAsAFilter_thatIsOrderedFirst_isMovedBehindTheRoutes() {
    try (ConfigurableApplicationContext site =
        start(Echo.class, "spring.jersey.type=filter", "spring.jersey.filter.order=-1000")) {
      int port = site.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
      assertThat(
              Arrays.asList(null, "john", "alice").stream()
                  .map(user -> HeaderLogin.as(user, port, "/api").status("/bean/Society")))
          .containsExactly(401, 403, 200);
    }
  }

  @Test
  void annotatedEndpoint_stopsTheStart() {
    assertThatThrownBy(() -> start(Annotated.class).close())
        .hasStackTraceContaining("Annotated.post(String)")
        .hasStackTraceContaining("Guard the endpoint's path with a route");
  }

  private static ConfigurableApplicationContext start(Class<?> endpoint, String... more) {
    return new SpringApplicationBuilder(Site.class, BeanResource.class, endpoint)
        .properties(
            "server.port=0",
            "server.address=127.0.0.1",
            "spring.main.banner-mode=off",
            "logging.level.root=warn",
            "spring.jersey.application-path=/api",
            "nrbac.store=" + Fixtures.VERYNEWS,
            "nrbac.routes=classpath:chat.routes")
        .properties(more)
        .run();
  }
}
