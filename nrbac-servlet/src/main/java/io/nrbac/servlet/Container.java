package io.nrbac.servlet;

import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import java.util.List;

/**
 * What the filter needs from a container beyond the Servlet API, which tells neither the order of
 * filters nor their dispatcher types. The defaults are for a container that N-RBAC does not know.
 */
interface Container {
  /** The attribute of the servlet context that holds Jakarta WebSocket's container. */
  String SOCKETS = "jakarta.websocket.server.ServerContainer";

  /** Where a filter sees the requests of clients. */
  record Mapping(List<String> patterns, List<String> servlets) {}

  static Container of(ServletContext context) {
    return Jetty.of(context).or(() -> Tomcat.of(context)).orElseGet(() -> new Container() {});
  }

  /** Returns a filter's mappings for the dispatcher type {@code REQUEST}. */
  default List<Mapping> mappings(FilterRegistration filter) {
    return List.of(
        new Mapping(
            List.copyOf(filter.getUrlPatternMappings()),
            List.copyOf(filter.getServletNameMappings())));
  }

  /**
   * Moves the filters that answer WebSocket handshakes or REST requests behind this one. They end
   * the chain, so a filter that comes later never sees those requests.
   */
  default void putFirst(String filter) {}

  /** Returns the classes of the WebSocket endpoints that have been deployed so far. */
  default List<Class<?>> endpoints() {
    return List.of();
  }

  /** Takes back whatever was left in the container. */
  default void release() {}
}
