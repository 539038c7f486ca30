package io.nrbac.spring;

import io.nrbac.internal.guard.GuardedType;
import io.nrbac.internal.guard.Interception;
import io.nrbac.internal.guard.Supertypes;
import java.lang.reflect.Method;
import java.util.List;

/** Refuses a guarded servlet inside a {@code ServletWrappingController}, which no filter sees. */
final class WrappedServlets {
  private static final String WRAPPER =
      "org.springframework.web.servlet.mvc.ServletWrappingController";

  private WrappedServlets() {}

  static void requireUnguarded(Object bean, String name) {
    if (Supertypes.include(bean.getClass(), WRAPPER)) {
      Fields.find(bean, Class.class)
          .ifPresent(servlet -> GuardedType.of(servlet, new Unseen(name)));
    }
  }

  private record Unseen(String bean) implements Interception {
    @Override
    public boolean isEntry(List<Method> declarations) {
      return true;
    }

    @Override
    public String obstacle(Class<?> type, List<Method> declarations) {
      return "the controller "
          + bean
          + " calls this servlet itself. Register it with a ServletRegistrationBean";
    }
  }
}
