package io.nrbac.servlet;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Jetty 12, in its environments ee10 and later. */
final class Jetty implements Container {
  private final ServletContext context;
  private final Object handler;
  private @Nullable Object listener;

  private Jetty(ServletContext context) {
    this.context = context;
    this.handler =
        Reflection.get(Reflection.get(context, "getContextHandler"), "getServletHandler");
  }

  static Optional<Container> of(ServletContext context) {
    return context.getClass().getName().startsWith("org.eclipse.jetty.ee")
        ? Optional.of(new Jetty(context))
        : Optional.empty();
  }

  @Override
  public List<Mapping> mappings(FilterRegistration filter) {
    return Reflection.list(handler, "getFilterMappings").stream()
        .filter(mapping -> name(mapping).equals(filter.getName()))
        .filter(mapping -> (Boolean) Reflection.get(mapping, "appliesTo", DispatcherType.REQUEST))
        .map(
            mapping ->
                new Mapping(
                    Reflection.strings(mapping, "getPathSpecs"),
                    Reflection.strings(mapping, "getServletNames")))
        .toList();
  }

  /** Jetty adds its filter with the first endpoint, which may come at any time. So this listens. */
  @Override
  public void putFirst(String filter) {
    reorder(filter);
    InvocationHandler onBean =
        (proxy, method, arguments) ->
            switch (method.getName()) {
              case "equals" -> proxy == requireNonNull(arguments)[0];
              case "hashCode" -> System.identityHashCode(proxy);
              case "toString" -> "N-RBAC's order of filters";
              default -> {
                if (method.getName().equals("beanAdded")
                    && requireNonNull(arguments)[1]
                        .getClass()
                        .getName()
                        .endsWith("FilterMapping")) {
                  reorder(filter);
                }
                yield null;
              }
            };
    try {
      Class<?> type =
          Class.forName(
              "org.eclipse.jetty.util.component.Container$Listener",
              false,
              context.getClass().getClassLoader());
      listener = Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, onBean);
      Reflection.call(handler, "addEventListener", listener);
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException("N-RBAC does not know this version of Jetty.", e);
    }
  }

  private void reorder(String filter) {
    if (!(Reflection.call(handler, "getFilterMappings") instanceof Object[] mappings)) {
      return;
    }
    List<Object> order = new ArrayList<>(Arrays.asList(mappings));
    int last = order.stream().map(Jetty::name).toList().lastIndexOf(filter);
    List<Object> early = order.stream().limit(last + 1L).filter(this::endsTheChain).toList();
    if (!early.isEmpty()) {
      order.removeAll(early);
      order.addAll(last + 1 - early.size(), early);
      Reflection.call(handler, "setFilterMappings", (Object) order.toArray(mappings.clone()));
    }
  }

  private boolean endsTheChain(Object mapping) {
    Object holder = Reflection.call(handler, "getFilter", name(mapping));
    String type = holder == null ? null : (String) Reflection.call(holder, "getClassName");
    return name(mapping).endsWith(".WebSocketUpgradeFilter")
        || (type != null && type.endsWith("WebSocketUpgradeFilter"))
        || RestFilters.includes(type);
  }

  private static String name(Object mapping) {
    return String.valueOf(Reflection.call(mapping, "getFilterName"));
  }

  @Override
  public List<Class<?>> endpoints() {
    Object sockets = context.getAttribute(SOCKETS);
    List<Class<?>> found = new ArrayList<>();
    if (sockets != null) {
      Object table = Reflection.field(sockets, "webSocketMappings");
      for (Object entry : (Iterable<?>) Reflection.field(table, "mappings")) {
        Object creator =
            Reflection.call(table, "getWebSocketCreator", Reflection.get(entry, "getPathSpec"));
        if (creator != null && creator.getClass().getName().endsWith(".JakartaWebSocketCreator")) {
          found.add(
              (Class<?>)
                  Reflection.get(Reflection.field(creator, "baseConfig"), "getEndpointClass"));
        }
      }
    }
    return found;
  }

  @Override
  public void release() {
    if (listener != null) {
      Reflection.call(handler, "removeEventListener", listener);
      listener = null;
    }
  }
}
