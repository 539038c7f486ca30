package io.nrbac.jakarta.broken;

import io.nrbac.RequiresAccess;
import io.nrbac.jakarta.elsewhere.Ancestor;
import jakarta.annotation.Priority;
import jakarta.decorator.Decorator;
import jakarta.decorator.Delegate;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InterceptorBinding;
import jakarta.interceptor.InvocationContext;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Annotations in places that no interceptor reaches. */
public final class Unreached {
  private Unreached() {}

  public interface Greeting {
    String text();
  }

  @Decorator
  @Dependent
  @Priority(1)
  public abstract static class Decorating implements Greeting {
    @Inject @Delegate Greeting greeting;

    @Override
    @RequiresAccess("Society:Article:Read")
    public String text() {
      return greeting.text();
    }
  }

  @InterceptorBinding
  @Retention(RetentionPolicy.RUNTIME)
  public @interface Bound {}

  @Bound
  @Interceptor
  @Priority(1)
  @RequiresAccess("Society:Article:Read")
  public static class Intercepting {
    @AroundInvoke
    public Object around(InvocationContext call) throws Exception {
      return call.proceed();
    }
  }

  @Dependent
  public static class Heir extends Ancestor {}
}
