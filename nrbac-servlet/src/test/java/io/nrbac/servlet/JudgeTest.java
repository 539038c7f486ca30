package io.nrbac.servlet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.DeniedException;
import io.nrbac.Fixtures;
import io.nrbac.Nrbac;
import io.nrbac.internal.text.TextInput;
import io.nrbac.servlet.internal.Routes;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Dispatches that containers make in different ways, or not at all, described by what their request
 * says. {@link FilterContract} has those that real containers make.
 */
class JudgeTest {
  private static final String ROUTES =
      """
      GET   /open/**             public
      GET   /open/index.html     authenticated
      GET   /open/étage          authenticated
      GET   /page                authenticated
      GET   /free                public
      POST  /form                authenticated
      POST  /WEB-INF/named.jsp   authenticated
      GET   /WEB-INF/named.jsp   authenticated
      *     /*/view.jsp          authenticated
      POST  /*/post.jsp          authenticated
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /app    | /app/a          | /a                 | /a asked
          /app/v1 | /app/v1/%61/    | /a/                | /a/ asked
          ''      | /%61            | /a                 | /a asked
          /       | /%61            | /a                 | /a asked
          /app    | /app/b          | /a                 | /b asked, /a asked
          /app    | /app/b/a        | /a                 | /b/a asked, /a asked
          /app    | /app/b/         | /a/x               | /b/ asked, /a/x asked
          /app    | /app/a          | /a/x               | /a asked, /a/x asked
          /app    | /app/open/      | /open/index.html   | /open/ asked, /open/index.html chosen
          /app    | /app/open/      | /open/             | /open/ asked, /open/index.html chosen
          /app    | /app/open       | /open              | /open asked
          /app    | /app/a%2Fb      | /a/b               | ''
          /app    | /app/a%00       | /a%00              | ''
          /app    | /app/a          | /../a              | ''
          """)
  void request_isJudgedAsItWasAskedAndAsItIsServed(
      String context, String uri, String served, String judged) throws IOException {
    assertThat(
            Destination.of(
                    request(DispatcherType.REQUEST, context, uri, served),
                    List.of("none.html", "index.html"))
                .stream()
                .map(each -> each.path() + (each.internal() ? " chosen" : " asked"))
                .collect(Collectors.joining(", ")))
        .isEqualTo(judged);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          REQUEST | alice | /page/              | passes
          REQUEST | alice | /PAGE/              | is for this path.
          REQUEST | alice | /free/              | is for this path.
          REQUEST | alice | /form               | is for this method on this path.
          REQUEST |       | /open/etage         | passes
          REQUEST |       | /open/E\u0301TAGE   | Nobody is signed in
          REQUEST |       | /WEB-INF/view.jsp   | Nobody is signed in
          REQUEST |       | /WEB-INF/post.jsp   | is for this method on this path.
          FORWARD |       | /WEB-INF/view.jsp   | passes
          FORWARD |       | /WEB-INF/post.jsp   | passes
          FORWARD |       | /WEB-INF/named.jsp  | Nobody is signed in
          FORWARD |       | /other/view.jsp     | Nobody is signed in
          FORWARD |       | /unrouted           | passes
          FORWARD |       | /                   | passes
          FORWARD | alice | /form               | is for this method on this path.
          """)
  void dispatch_passesOrIsDenied(DispatcherType type, String user, String path, String verdict)
      throws IOException {
    // Only a client's own request has a URI that counts.
    HttpServletRequest request =
        request(
            type,
            "",
            type == DispatcherType.REQUEST
                ? URI.create("http://host/")
                    .resolve(path)
                    .toASCIIString()
                    .substring("http://host".length())
                : "/form",
            path);
    try (Nrbac nrbac = Fixtures.veryNews()) {
      Routes routes =
          Routes.read(
              TextInput.of("routes", new ByteArrayInputStream(ROUTES.getBytes(UTF_8)), null));
      DeniedException denial =
          new Judge(nrbac, routes, new ServletGuards(request.getServletContext(), Set.of()), false)
              .judge(
                  request,
                  Destination.of(request, List.of()),
                  user == null ? null : nrbac.session(user))
              .denial();
      assertThat(denial == null ? "passes" : denial.getMessage()).contains(verdict);
    }
  }

  private static HttpServletRequest request(
      DispatcherType type, String contextPath, String uri, String served) throws IOException {
    URL file = Path.of("index.html").toUri().toURL();
    ServletContext context =
        saying(
            ServletContext.class,
            (question, about) ->
                switch (question) {
                  case "getContextPath" -> contextPath;
                  case "getServletRegistrations" -> Map.of();
                  case "getResource" -> about[0].equals("/open/index.html") ? file : null;
                  default -> null;
                });
    Map<String, Object> answers =
        Map.of(
            "getDispatcherType",
            type,
            "getMethod",
            "GET",
            "getRequestURI",
            uri,
            "getServletPath",
            served,
            "getServletContext",
            context);
    return saying(HttpServletRequest.class, (question, about) -> answers.get(question));
  }

  private static <T> T saying(Class<T> type, BiFunction<String, Object[], Object> answer) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> answer.apply(method.getName(), arguments)));
  }
}
