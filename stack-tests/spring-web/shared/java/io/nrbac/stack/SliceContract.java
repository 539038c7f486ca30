package io.nrbac.stack;

import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.RequiresAccess;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.security.test.context.support.WithMockUser;
import org.springframework.test.context.ContextConfiguration;
import org.springframework.test.context.bean.override.mockito.MockitoBean;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** A {@code WebMvcTest} slice is guarded by routes and annotations, with no database. */
@ContextConfiguration(classes = {SliceContract.Empty.class, SliceContract.Pages.class})
abstract class SliceContract {
  static final String POLICY = "${nrbac.project}/scenarios/verynews.yaml";
  static final String ROUTES = "nrbac.routes=classpath:slice.routes";

  @Autowired MockMvc mvc;

  /** A mock of a guarded bean has no proxy, and must not stop the start. */
  @MockitoBean BeanGuardsTest.Guarded service;

  @SpringBootConfiguration
  static class Empty {}

  @RestController
  static class Pages {
    @GetMapping({"/routed/{column}", "/unrouted"})
    void routed() {}

    @GetMapping("/annotated/{column}")
    @RequiresAccess("{+column}:Article:Read")
    void annotated(@PathVariable String column) {}
  }

  @ParameterizedTest
  @ValueSource(strings = {"/routed/", "/annotated/"})
  @WithMockUser("alice")
  void mockUser_isJudgedByThePolicy(String path) throws Exception {
    assertThat(List.of(status(path + "Society"), status(path + "Military"), status("/unrouted")))
        .containsExactly(200, 403, 403);
  }

  private int status(String path) throws Exception {
    return mvc.perform(MockMvcRequestBuilders.get(path)).andReturn().getResponse().getStatus();
  }
}
