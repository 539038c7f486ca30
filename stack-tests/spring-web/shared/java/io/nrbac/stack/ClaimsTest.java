package io.nrbac.stack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.crypto.MACSigner;
import io.nrbac.Fixtures;
import io.nrbac.Manual;
import io.nrbac.Nrbac;
import java.nio.file.Path;
import java.util.List;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.context.annotation.Bean;
import org.springframework.core.convert.converter.Converter;
import org.springframework.security.authentication.AbstractAuthenticationToken;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;
import org.springframework.security.web.SecurityFilterChain;

/** The user and the groups come from a signed token's claims, by two properties. */
class ClaimsTest {
  private static final byte[] KEY = "a key of at least thirty-two bytes".getBytes(UTF_8);

  @TempDir Path folder;

  static class TokenLogin {
    @Bean
    JwtDecoder decoder() {
      return NimbusJwtDecoder.withSecretKey(new SecretKeySpec(KEY, "HmacSHA256")).build();
    }

    @Bean
    SecurityFilterChain security(HttpSecurity http) throws Exception {
      return http.httpBasic(Customizer.withDefaults())
          .oauth2ResourceServer(server -> server.jwt(Customizer.withDefaults()))
          .build();
    }
  }

  @Test
  void claims_nameTheUserAndTheGroups_andATokenWithoutTheUsersIsNobody() throws Exception {
    try (App app = start()) {
      Fixtures.as(
          app.context.getBean(Nrbac.class),
          "sam",
          "assign-group writers Society.AE",
          "assign-group SCOPE_read Society.AE");

      assertThat(status(app, "'sub': 'u-1', 'preferred_username': 'alice'")).isEqualTo(200);
      assertThat(status(app, "'sub': 'alice', 'preferred_username': 'john'")).isEqualTo(403);
      assertThat(status(app, "'sub': 'alice'")).isEqualTo(403);
      assertThat(status(app, "'sub': 'alice', 'preferred_username': ['alice']")).isEqualTo(403);
      assertThat(
              status(
                  app,
                  "'sub': 'u-2', 'preferred_username': 'john', 'realm_access': {'roles': ['x',"
                      + " null, 'writers']}"))
          .isEqualTo(200);
      assertThat(
              status(
                  app,
                  "'sub': 'u-2', 'preferred_username': 'john', 'realm_access.roles': 'writers'"))
          .isEqualTo(200);
      assertThat(status(app, "'sub': 'u-2', 'preferred_username': 'john', 'scope': 'read'"))
          .isEqualTo(403);
      assertThat(app.statuses("/admin/users"))
          .as("a login with a password")
          .containsExactly(200, 403, 401);
    }
  }

  /** Its text is a name that its user chose. */
  record Member(String shownAs) {
    @Override
    public String toString() {
      return shownAs;
    }
  }

  static class Converting {
    @Bean
    SecurityFilterChain security(HttpSecurity http) throws Exception {
      Converter<Jwt, AbstractAuthenticationToken> converter =
          token ->
              new UsernamePasswordAuthenticationToken(
                  token.hasClaim("name")
                      ? new Member(token.getClaimAsString("name"))
                      : token.getSubject(),
                  null,
                  List.of());
      return http.oauth2ResourceServer(
              server ->
                  server.jwt(
                      jwt ->
                          jwt.decoder(new TokenLogin().decoder())
                              .jwtAuthenticationConverter(converter)))
          .build();
    }
  }

  @Test
  void converterThatDropsTheToken_orGivesAPlainObject_namesNoUser() throws Exception {
    String routes = "GET /admin/** " + App.READ;
    try (App app =
        App.start(App.builder(folder, routes, Converting.class, RoutesTest.Pages.class))) {
      assertThat(status(app, "'sub': 'alice'")).isEqualTo(200);
      assertThat(status(app, "'sub': 'john', 'name': 'alice'")).isEqualTo(403);
    }
    try (App app =
        App.start(
            App.builder(folder, routes, Converting.class, RoutesTest.Pages.class),
            "nrbac.user-claim=email")) {
      assertThat(status(app, "'sub': 'alice', 'email': 'john'")).isEqualTo(403);
    }
  }

  @Test
  void claimsBesideAnIdentityBean_stopTheStart() {
    assertThatThrownBy(() -> start(CallerTest.FromAHeader.class).close())
        .hasStackTraceContaining("the application has an Identity bean");
  }

  private App start(Class<?>... more) {
    return App.start(
        App.builder(folder, "GET /admin/** " + App.READ, TokenLogin.class, RoutesTest.Pages.class)
            .sources(more),
        Manual.blocks("spring-security.md", "properties").get(0).lines().toArray(String[]::new));
  }

  private static int status(App app, String claims) throws Exception {
    JWSObject token =
        new JWSObject(
            new JWSHeader(JWSAlgorithm.HS256), new Payload("{" + claims.replace('\'', '"') + "}"));
    token.sign(new MACSigner(KEY));
    return app.as(null).with("Authorization", "Bearer " + token.serialize()).status("/admin/users");
  }
}
