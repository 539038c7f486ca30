package io.nrbac.verynews.web;

import io.nrbac.Session;
import io.nrbac.text.InputException;
import io.nrbac.verynews.login.Passwords;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** One's own password, and new users' first ones. */
record PasswordPages(Passwords passwords) {
  void addTo(Router router) {
    router.get("/desk/passwords", exchange -> show(exchange, "", ""));
    router.post("/desk/passwords", this::save);
  }

  private void save(Exchange exchange) throws IOException {
    Session session = exchange.session().orElseThrow();
    try {
      if (exchange.field("newcomer").isEmpty()) {
        passwords.change(session, exchange.field("old"), exchange.field("password"));
      } else {
        passwords.giveFirst(session, exchange.field("newcomer"), exchange.field("password"));
      }
      show(exchange, "The password is set.", "");
    } catch (InputException e) {
      show(exchange, "", e.reason());
    }
  }

  private void show(Exchange exchange, String done, String error) throws IOException {
    List<String> waiting = passwords.waiting(exchange.session().orElseThrow());
    exchange.form(
        "passwords",
        "Passwords",
        error,
        Map.of("done", done, "waiting", waiting, "anyWaiting", !waiting.isEmpty()));
  }
}
