package io.nrbac.spring;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.nrbac.Nrbac;
import io.nrbac.NrbacListener;
import io.nrbac.review.Status;
import java.util.LinkedHashMap;
import java.util.Map;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.actuate.health.Health;
import org.springframework.boot.actuate.health.HealthIndicator;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The health indicator, the endpoint and the meters, each added if its library is there. */
final class MonitoringConfiguration {
  private MonitoringConfiguration() {}

  private static Map<String, Object> details(Status status) {
    Map<String, Object> details = new LinkedHashMap<>();
    details.put("revision", status.revision());
    details.put("lagMillis", status.lag().toMillis());
    details.put("cachedSessions", status.cachedSessions());
    if (status.problem() != null) {
      details.put("problem", status.problem());
    }
    return details;
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(name = "org.springframework.boot.actuate.health.HealthIndicator")
  static final class Boot3Health {
    @Bean
    HealthIndicator nrbacHealthIndicator(Nrbac nrbac) {
      return () ->
          Health.status(nrbac.isAvailable() ? "UP" : "DOWN")
              .withDetails(details(nrbac.status()))
              .build();
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(name = "org.springframework.boot.health.contributor.HealthIndicator")
  static final class Boot4Health {
    @Bean
    org.springframework.boot.health.contributor.HealthIndicator nrbacHealthIndicator(Nrbac nrbac) {
      return () ->
          org.springframework.boot.health.contributor.Health.status(
                  nrbac.isAvailable() ? "UP" : "DOWN")
              .withDetails(details(nrbac.status()))
              .build();
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(name = "org.springframework.boot.actuate.endpoint.annotation.Endpoint")
  static final class Guards {
    @Bean
    GuardsEndpoint nrbacEndpoint(GuardReport report) {
      return new GuardsEndpoint(report);
    }
  }

  /** Lists what is guarded. Like other endpoints, it is not on the web until it is exposed. */
  @Endpoint(id = "nrbac")
  static class GuardsEndpoint {
    private final GuardReport report;

    GuardsEndpoint(GuardReport report) {
      this.report = report;
    }

    @ReadOperation
    public Map<String, Object> guards() {
      return report.inFull();
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(name = "io.micrometer.core.instrument.binder.MeterBinder")
  static final class Meters {
    @Bean
    MeterBinder nrbacMeters(Nrbac nrbac) {
      return registry -> {
        Gauge.builder("nrbac.available", () -> nrbac.isAvailable() ? 1 : 0).register(registry);
        Gauge.builder("nrbac.revision", () -> nrbac.status().revision()).register(registry);
        Gauge.builder("nrbac.lag", () -> nrbac.status().lag().toMillis() / 1000.0)
            .baseUnit("seconds")
            .register(registry);
        Gauge.builder("nrbac.cache.sessions", () -> nrbac.status().cachedSessions())
            .register(registry);
        Gauge.builder("nrbac.cache.size", () -> nrbac.status().cachedBytes())
            .baseUnit("bytes")
            .register(registry);
        FunctionCounter.builder(
                "nrbac.cache.computations",
                nrbac,
                engine -> (double) engine.status().computations())
            .register(registry);
        nrbac.addListener(
            new Counting(registry.counter("nrbac.denials"), registry.counter("nrbac.refusals")));
      };
    }

    private record Counting(Counter denials, Counter refusals) implements NrbacListener {
      @Override
      public void denied(Denial denial) {
        if (denial.enforced()) {
          denials.increment();
        }
      }

      @Override
      public void refused(RefusedChange refusal) {
        refusals.increment();
      }
    }
  }
}
