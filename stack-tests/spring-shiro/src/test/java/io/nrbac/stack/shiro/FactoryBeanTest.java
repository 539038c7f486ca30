package io.nrbac.stack.shiro;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import org.junit.jupiter.api.Test;

class FactoryBeanTest extends WiringContract {
  @Override
  Class<?> wiring() {
    return Wirings.Plain.class;
  }

  @Test
  void applicationsFilter_staysBeforeShiros() {
    HttpResponse<String> answer = application.anonymous().get("/account/me");

    assertThat(answer.statusCode()).isEqualTo(302);
    assertThat(answer.headers().firstValue("X-Before-Shiro")).contains("yes");
  }
}
