package io.nrbac.verynews.web;

import io.nrbac.verynews.news.NotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the handler of a method and a path. In a pattern, {@code {column}} and {@code {id}} vary.
 */
final class Router {
  interface Handler {
    void handle(Exchange exchange) throws IOException;
  }

  private record Entry(String method, Pattern path, Handler handler) {}

  private final List<Entry> entries = new ArrayList<>();

  void get(String pattern, Handler handler) {
    entries.add(new Entry("GET", compile(pattern), handler));
  }

  void post(String pattern, Handler handler) {
    entries.add(new Entry("POST", compile(pattern), handler));
  }

  /** An id has one spelling, so the filter and the service judge the same instance. */
  private static Pattern compile(String pattern) {
    return Pattern.compile(
        pattern
                .replace("{column}", "(?<column>[^/]+)")
                .replace("{kind}", "(?<kind>templates|workflows)")
                .replace("{id}", "(?<id>[1-9][0-9]{0,17})")
            + "/?");
  }

  void route(Exchange exchange) throws IOException {
    for (Entry entry : entries) {
      Matcher matcher = entry.path().matcher(exchange.path());
      if (entry.method().equals(exchange.method()) && matcher.matches()) {
        entry.handler().handle(exchange.matched(matcher));
        return;
      }
    }
    throw new NotFoundException();
  }
}
