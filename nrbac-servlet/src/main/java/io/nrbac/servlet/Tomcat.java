package io.nrbac.servlet;

import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tomcat 10.1 and later.
 *
 * @param application Tomcat's own {@code Context}
 */
record Tomcat(ServletContext context, Object application) implements Container {
  private static final String UPGRADE = "org.apache.tomcat.websocket.server.WsFilter";

  static Optional<Container> of(ServletContext context) {
    return Optional.ofNullable(context.getAttribute("org.apache.catalina.resources"))
        // GlassFish descends from Tomcat, and keeps something else under this name.
        .filter(
            resources ->
                Stream.of(resources.getClass().getMethods())
                    .anyMatch(method -> method.getName().equals("getContext")))
        .map(resources -> new Tomcat(context, Reflection.get(resources, "getContext")));
  }

  @Override
  public List<Mapping> mappings(FilterRegistration filter) {
    return Reflection.list(application, "findFilterMaps").stream()
        .filter(map -> name(map).equals(filter.getName()))
        .filter(Tomcat::isForRequests)
        .map(
            map ->
                new Mapping(
                    (Boolean) Reflection.get(map, "getMatchAllUrlPatterns")
                        ? List.of("/*")
                        : Reflection.strings(map, "getURLPatterns"),
                    (Boolean) Reflection.get(map, "getMatchAllServletNames")
                        ? List.of("*")
                        : Reflection.strings(map, "getServletNames")))
        .toList();
  }

  private static boolean isForRequests(Object map) {
    List<String> types = Reflection.strings(map, "getDispatcherNames");
    return types.isEmpty() || types.contains("REQUEST");
  }

  /** Tomcat's filter follows those of web.xml, but precedes those that a listener adds last. */
  @Override
  public void putFirst(String filter) {
    List<Object> maps = Reflection.list(application, "findFilterMaps");
    int last = maps.stream().map(Tomcat::name).toList().lastIndexOf(filter);
    List<Object> earlier = maps.subList(0, last + 1);
    List<Object> rest = earlier.stream().filter(map -> RestFilters.includes(type(map))).toList();
    if (!rest.isEmpty()) {
      rest.forEach(this::putLast);
      // The filters that came after both still do.
      maps.subList(last + 1, maps.size()).forEach(this::putLast);
    }
    earlier.stream().filter(map -> UPGRADE.equals(type(map))).forEach(this::putLast);
  }

  private void putLast(Object map) {
    Reflection.call(application, "removeFilterMap", map);
    Reflection.call(application, "addFilterMap", map);
  }

  private @Nullable String type(Object map) {
    FilterRegistration filter = context.getFilterRegistration(name(map));
    return filter == null ? null : filter.getClassName();
  }

  private static String name(Object map) {
    return String.valueOf(Reflection.call(map, "getFilterName"));
  }

  @Override
  public List<Class<?>> endpoints() {
    Object sockets = context.getAttribute(SOCKETS);
    if (sockets == null) {
      return List.of();
    }
    return Stream.concat(
            values(Reflection.field(sockets, "configExactMatchMap")),
            values(Reflection.field(sockets, "configTemplateMatchMap")).flatMap(Tomcat::values))
        .<Class<?>>map(
            match ->
                (Class<?>) Reflection.get(Reflection.field(match, "config"), "getEndpointClass"))
        .toList();
  }

  private static Stream<Object> values(Object map) {
    return List.<Object>copyOf(((Map<?, ?>) map).values()).stream();
  }
}
