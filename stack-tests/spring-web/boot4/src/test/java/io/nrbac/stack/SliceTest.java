package io.nrbac.stack;

import org.junit.jupiter.api.Nested;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;

class SliceTest {
  @Nested
  @WebMvcTest(
      properties = {
        "nrbac.seed=" + SliceContract.POLICY,
        SliceContract.ROUTES,
        "logging.level.root=off"
      })
  class FromTheSeed extends SliceContract {}

  @Nested
  @WebMvcTest(
      properties = {
        "nrbac.store=" + SliceContract.POLICY,
        "nrbac.seed=classpath:production.yaml",
        SliceContract.ROUTES,
        "logging.level.root=off"
      })
  class FromAStoreThatWinsOverTheSeed extends SliceContract {}

  @Nested
  @WebMvcTest(
      properties = {
        "nrbac.seed=" + SliceContract.POLICY,
        "nrbac.routes=classpath:slice-mvc.routes",
        "spring.mvc.servlet.path=/mvc",
        "logging.level.root=off"
      })
  class UnderAServletPath extends SliceContract {}
}
