package io.nrbac.stack;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.nrbac.Browser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.context.annotation.Bean;
import org.springframework.security.jackson2.SecurityJackson2Modules;
import org.springframework.session.MapSession;
import org.springframework.session.MapSessionRepository;
import org.springframework.session.config.annotation.web.http.EnableSpringHttpSession;

/**
 * Spring Session with Spring Security's JSON mapper, which accepts only the types that it knows.
 */
class JsonSessionTest {
  private static final String BOUNDARY = "part";

  @EnableSpringHttpSession
  static class JsonSessions {
    @Bean
    MapSessionRepository sessions() {
      ObjectMapper json =
          new ObjectMapper()
              .registerModules(SecurityJackson2Modules.getModules(getClass().getClassLoader()));
      return new MapSessionRepository(new ConcurrentHashMap<>()) {
        @Override
        public void save(MapSession session) {
          MapSession copy = new MapSession(session);
          for (String name : session.getAttributeNames()) {
            try {
              copy.setAttribute(
                  name,
                  json.readValue(json.writeValueAsBytes(session.getAttribute(name)), Object.class));
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          }
          super.save(copy);
        }
      };
    }
  }

  @Test
  void chosenRoles_andTheConsolesTokenAndUpload_surviveIt(@TempDir Path folder) {
    try (App app =
        App.start(
            App.builder(
                folder,
                null,
                CallerTest.FormLogin.class,
                CallerTest.Pages.class,
                CallerTest.SpringSecuritysExecutor.class,
                JsonSessions.class),
            "nrbac.console-path=/nrbac")) {
      Browser alice = CallerTest.signedIn(app, "alice");
      assertThat(Stream.of("/later", "/drop", "/later").map(path -> alice.get(path).body()))
          .containsExactly("alice edited", "alice denied", "alice denied");

      Browser sam = CallerTest.signedIn(app, "sam");
      String page = "/nrbac/transfer?ns=VeryNews.Society";
      String fields =
          Pattern.compile("type=\"hidden\" name=\"([^\"]+)\" value=\"([^\"]*)\"")
              .matcher(sam.get(page).body())
              .results()
              .map(field -> part("name=\"" + field.group(1) + "\"", field.group(2)))
              .reduce("", String::concat);
      HttpResponse<String> upload =
          sam.send(
              "POST",
              page,
              "multipart/form-data; boundary=" + BOUNDARY,
              fields
                  + part(
                      "name=\"f-files\"; filename=\"new.csv\"",
                      "namespace,user,role\nSociety,john,WE")
                  + "--"
                  + BOUNDARY
                  + "--");
      assertThat(upload.statusCode()).as(upload.body()).isEqualTo(303);
      assertThat(sam.get(upload.headers().firstValue("Location").orElseThrow()).body())
          .contains("john");
    }
  }

  private static String part(String names, String value) {
    return "--"
        + BOUNDARY
        + "\r\nContent-Disposition: form-data; "
        + names
        + "\r\n\r\n"
        + value
        + "\r\n";
  }
}
