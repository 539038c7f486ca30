package io.nrbac.console;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.Template;
import io.nrbac.Review;
import io.nrbac.review.NamespaceInfo;
import io.nrbac.review.Paging;
import io.nrbac.text.Escapes;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A page while it is being put together, out of sections, tables and forms. The methods whose
 * parameter is called a label translate it; everything else is users' text. The templates escape
 * both.
 */
final class Screen {
  /**
   * The parameters that say what a page is about, and so stay through searches, pages and saves.
   */
  private static final List<String> SUBJECT =
      List.of("ns", "role", "child", "kind", "name", "user", "resource", "operation", "instance");

  private static final Map<String, Template> TEMPLATES = new ConcurrentHashMap<>();

  final Call call;
  final Language language;

  /** Why the form that was just sent was not saved. */
  final @Nullable Failure failure;

  private final Map<String, Object> model = new HashMap<>();
  private final List<Map<String, Object>> sections = new ArrayList<>();
  private @Nullable NamespaceInfo namespace;
  private boolean failureShown;

  Screen(Call call, Language language, @Nullable Failure failure) {
    this.call = call;
    this.language = language;
    this.failure = failure;
    model.put("sections", sections);
  }

  String t(String label) {
    return language.text(label);
  }

  void title(String text) {
    model.put("title", text);
  }

  /** Makes this a page of the namespace in the request, which the user must administer. */
  NamespaceInfo enter(String tab) {
    Review review = call.review();
    review.children(call.get("ns"), Paging.first(1));
    NamespaceInfo found = review.namespace(call.get("ns"));
    namespace = found;
    model.put("namespace", found.path());
    model.put("steps", Escapes.split(found.path(), '.'));
    model.put(
        "tabs",
        Site.TABS.stream()
            .filter(each -> found.home() || !each.page().equals("/users"))
            .filter(each -> found.delegation() || !each.page().equals("/delegation"))
            .map(
                each ->
                    Map.of(
                        "label",
                        t(each.label()),
                        "href",
                        link(each.page()),
                        "current",
                        each.page().equals(tab)))
            .toList());
    Site.TABS.stream()
        .filter(each -> each.page().equals(tab))
        .forEach(each -> title(t(each.label())));
    return found;
  }

  /** A link to a page of the same namespace. */
  String link(String page, String... parameters) {
    return call.link(
        page,
        Stream.concat(
                Stream.of("ns", namespace == null ? "" : namespace.path()), Stream.of(parameters))
            .toArray(String[]::new));
  }

  /** A link to this page, with the same subject and the same place in its lists but for these. */
  String again(String... changed) {
    Map<String, String> parameters = state();
    for (int i = 0; i < changed.length; i += 2) {
      parameters.put(changed[i], changed[i + 1]);
    }
    return call.link(
        call.path(),
        parameters.entrySet().stream()
            .flatMap(entry -> Stream.of(entry.getKey(), entry.getValue()))
            .toArray(String[]::new));
  }

  Map<String, String> state() {
    Map<String, String> parameters = new LinkedHashMap<>();
    Stream.concat(
            SUBJECT.stream(),
            Collections.list(call.request.getParameterNames()).stream()
                .filter(name -> name.matches("[a-z]+-(search|after)")))
        .filter(name -> !call.get(name).isEmpty())
        .forEach(name -> parameters.put(name, call.get(name)));
    return parameters;
  }

  Section section(String label) {
    Section section = new Section(this, t(label));
    sections.add(section.model);
    return section;
  }

  Form form(String action, String buttonLabel, String... hidden) {
    return new Form(this, action, t(buttonLabel), hidden);
  }

  /** Returns the failure's lines, for the one form beside which they belong. */
  List<String> takeFailure() {
    boolean first = !failureShown;
    failureShown = true;
    return failure == null || !first
        ? List.of()
        : failure.detail.lines().map(language::message).toList();
  }

  void send() throws IOException {
    List<String> unplaced = takeFailure();
    model.put("failure", unplaced);
    model.put("failed", !unplaced.isEmpty());
    model.put("saved", failure == null && !call.get("saved").isEmpty());
    model.put("lang", language.tag());
    model.put("base", call.link(""));
    model.put("application", call.request.getServletContext().getContextPath() + "/");
    model.put("user", call.isSignedIn() ? call.session().user() : "");
    model.put("english", again("lang", "en"));
    model.put("chinese", again("lang", "zh"));
    call.send(
        failure == null ? HttpServletResponse.SC_OK : failure.status,
        "text/html;charset=UTF-8",
        TEMPLATES.computeIfAbsent(language.tag(), any -> compile()).execute(model));
  }

  private Template compile() {
    return Mustache.compiler()
        .defaultValue("")
        .emptyStringIsFalse(true)
        .withLoader(this::source)
        .compile(source("page"));
  }

  /** Text between [[ and ]] in a template is a label. */
  private Reader source(String name) {
    return new StringReader(
        Pattern.compile("\\[\\[(.+?)]]")
            .matcher(Call.resource(name + ".html"))
            .replaceAll(label -> Matcher.quoteReplacement(t(label.group(1)))));
  }
}
