package io.nrbac.stack.other;

import org.springframework.web.bind.annotation.GetMapping;

/** A handler that a subclass in another package cannot override. */
public class BaseController {
  @GetMapping("/x")
  String read() {
    return "secret";
  }
}
