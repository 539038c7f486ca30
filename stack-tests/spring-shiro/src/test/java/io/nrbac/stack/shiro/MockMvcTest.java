package io.nrbac.stack.shiro;

import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.autoconfigure.web.servlet.AutoConfigureMockMvc;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.mock.web.MockHttpSession;
import org.springframework.test.web.servlet.MockMvc;

/** An application's own test has no server, and must see the filters in the same order. */
@SpringBootTest(
    classes = {Newsroom.class, Wirings.Plain.class},
    properties = {
      "nrbac.store=${nrbac.project}/scenarios/verynews.yaml",
      "nrbac.shiro.exclusive=true",
      "nrbac.shiro.user-id-property=login",
      "spring.datasource.url=jdbc:sqlite::memory:",
      "spring.main.banner-mode=off",
      "logging.level.root=error"
    })
@AutoConfigureMockMvc
class MockMvcTest {
  @Autowired MockMvc mvc;

  @ParameterizedTest
  @CsvSource({"alice,200", "john,403"})
  void route_judgesShirosUser(String user, int expected) throws Exception {
    MockHttpSession session =
        (MockHttpSession)
            mvc.perform(post("/login").param("name", user).param("password", "pw"))
                .andReturn()
                .getRequest()
                .getSession();

    mvc.perform(get("/desk/Society").session(session)).andExpect(status().is(expected));
  }
}
