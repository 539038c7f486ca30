package io.nrbac.spring;

import io.nrbac.Nrbac;
import io.nrbac.servlet.Identity;
import io.nrbac.servlet.NrbacFilter;
import jakarta.servlet.DispatcherType;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import org.springframework.boot.web.servlet.FilterRegistrationBean;

/** Makes the filters of the application's port and of the Actuator's, which judge alike. */
record Filters(Nrbac nrbac, Identity identity, NrbacProperties properties, int order) {
  FilterRegistrationBean<NrbacFilter> forTheApplication() {
    return filter(
        properties.unmatched(),
        Objects.toString(properties.login(), ""),
        ConsolePath.of(properties).orElse(""));
  }

  /** The login page and the console are not on that port. */
  FilterRegistrationBean<NrbacFilter> forManagement() {
    return filter(
        properties.managementUnmatched() == NrbacProperties.Unmatched.PASS ? "pass" : "deny",
        "",
        "");
  }

  private FilterRegistrationBean<NrbacFilter> filter(
      String unmatched, String login, String console) {
    FilterRegistrationBean<NrbacFilter> filter =
        new FilterRegistrationBean<>(new NrbacFilter(nrbac, identity));
    filter.setOrder(order);
    filter.setDispatcherTypes(EnumSet.allOf(DispatcherType.class));
    filter.setInitParameters(
        Map.ofEntries(
            Map.entry("routes", properties.routes()),
            Map.entry("unmatched", unmatched),
            Map.entry("preflight", properties.preflight()),
            Map.entry("report-only", String.valueOf(properties.reportOnly())),
            Map.entry("login", login),
            Map.entry("console", console),
            // The starter's own line has the methods too.
            Map.entry("announce", "false"),
            // Spring MVC matches the URI as it was sent, so /a/../b would reach a handler of /a/**.
            Map.entry("unnormalized", "reject")));
    return filter;
  }
}
