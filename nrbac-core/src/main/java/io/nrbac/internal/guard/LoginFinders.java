package io.nrbac.internal.guard;

import java.util.List;
import java.util.ServiceLoader;

/** The finders that are installed beside the core. */
final class LoginFinders {
  // Not the thread's class loader: this list would keep it alive after a redeployment.
  static final List<ThreadLogin.Finder> ALL =
      ServiceLoader.load(ThreadLogin.Finder.class, LoginFinders.class.getClassLoader()).stream()
          .map(ServiceLoader.Provider::get)
          .toList();

  private LoginFinders() {}
}
