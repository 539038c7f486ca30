package io.nrbac.servlet.internal.rest;

import org.jboss.resteasy.cdi.CdiInjectorFactory;
import org.jboss.resteasy.spi.InjectorFactory;
import org.jboss.resteasy.spi.MethodInjector;
import org.jboss.resteasy.spi.ResteasyProviderFactory;
import org.jboss.resteasy.spi.metadata.ResourceLocator;

/** A subclass and not a proxy, because other parts of RESTEasy recognize CDI by this type. */
final class CdiInjectors extends CdiInjectorFactory {
  private final ResteasyHooks hooks;

  private CdiInjectors(ResteasyHooks hooks) {
    this.hooks = hooks;
  }

  /** Returns the interface, so that the caller links without RESTEasy's CDI module. */
  static InjectorFactory of(ResteasyHooks hooks) {
    return new CdiInjectors(hooks);
  }

  @Override
  public MethodInjector createMethodInjector(
      ResourceLocator method, ResteasyProviderFactory factory) {
    return hooks.guard(super.createMethodInjector(method, factory), method, factory);
  }
}
