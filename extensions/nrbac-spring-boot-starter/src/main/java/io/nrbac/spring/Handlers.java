package io.nrbac.spring;

import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRegistration;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.core.io.Resource;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.servlet.FrameworkServlet;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.function.support.RouterFunctionMapping;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;
import org.springframework.web.servlet.resource.DefaultServletHttpRequestHandler;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;

/** Lists what answers requests on one server: Spring MVC's handlers, other servlets, and files. */
final class Handlers {
  private static final Set<String> ANY = Set.of();
  private static final Set<String> GET = Set.of("GET");

  private final List<Handler> all = new ArrayList<>();
  private final Set<String> names;

  private Handlers(Set<String> names) {
    this.names = names;
  }

  /**
   * Lists the handlers of a context that has a server.
   *
   * @param names the files and folders to look for, where a handler serves whatever file it finds
   */
  static List<Handler> of(WebApplicationContext context, Set<String> names) {
    Handlers handlers = new Handlers(names);
    ServletContext server = Objects.requireNonNull(context.getServletContext());
    Collection<? extends ServletRegistration> servlets = server.getServletRegistrations().values();
    servlets.forEach(servlet -> handlers.addServlet(servlet, context, server));
    if (servlets.isEmpty()) {
      // A test without a server has no servlets.
      String path = context.getEnvironment().getProperty("spring.mvc.servlet.path", "");
      handlers.addMappings(prefix(path), context.getBeansOfType(HandlerMapping.class).values());
    }
    for (String name : names) {
      if (server.getResourcePaths("/" + name + "/") != null || isFile(server, "/" + name)) {
        handlers.all.add(new Handler("", name + "/**", ANY));
      }
    }
    return handlers.all;
  }

  private static boolean isFile(ServletContext server, String path) {
    try {
      return server.getResource(path) != null;
    } catch (IOException | IllegalArgumentException notAPath) {
      return false;
    }
  }

  private void addServlet(
      ServletRegistration servlet, ApplicationContext context, ServletContext server) {
    for (String mapping : servlet.getMappings()) {
      if (Dispatchers.isDispatcher(servlet)) {
        Object own =
            server.getAttribute(FrameworkServlet.SERVLET_CONTEXT_PREFIX + servlet.getName());
        addMappings(
            mapping.endsWith("/*") ? prefix(mapping) : "",
            own instanceof ApplicationContext child && !child.equals(context)
                ? BeanFactoryUtils.beansOfTypeIncludingAncestors(child, HandlerMapping.class)
                    .values()
                : context.getBeansOfType(HandlerMapping.class).values());
      } else if (mapping.startsWith("/") && !mapping.equals("/")) {
        // The default servlet and those of an ending, such as *.jsp, serve files.
        all.add(new Handler("", mapping.endsWith("/*") ? mapping + "*" : mapping, ANY));
      }
    }
  }

  private static String prefix(String mapping) {
    return mapping.replaceFirst("/\\*?$", "");
  }

  private void addMappings(String prefix, Collection<HandlerMapping> mappings) {
    for (HandlerMapping mapping : mappings) {
      if (mapping instanceof RequestMappingInfoHandlerMapping methods) {
        methods.getHandlerMethods().keySet().forEach(info -> addMethod(prefix, info));
      } else if (mapping instanceof AbstractUrlHandlerMapping urls) {
        urls.getHandlerMap().forEach((path, handler) -> addUrl(prefix, path, handler));
        if (urls.getRootHandler() != null) {
          all.add(new Handler(prefix, "/", ANY));
        }
      } else if (mapping instanceof RouterFunctionMapping functions
          && functions.getRouterFunction() != null) {
        RouterPaths.of(functions.getRouterFunction())
            .forEach(path -> all.add(new Handler(prefix, path, ANY)));
      }
    }
  }

  private void addMethod(String prefix, RequestMappingInfo info) {
    Set<String> methods =
        info.getMethodsCondition().getMethods().stream()
            .map(Enum::name)
            .collect(Collectors.toSet());
    info.getPatternValues().forEach(path -> all.add(new Handler(prefix, path, methods)));
  }

  /** A handler of /** would make every route look used, so it counts for its files alone. */
  private void addUrl(String prefix, String path, Object handler) {
    if (path.equals("/**") && handler instanceof ResourceHttpRequestHandler files) {
      names.stream()
          .filter(name -> files.getLocations().stream().anyMatch(folder -> has(folder, name)))
          .forEach(name -> all.add(new Handler(prefix, name + "/**", GET)));
    } else if (!(handler instanceof DefaultServletHttpRequestHandler)) {
      all.add(new Handler(prefix, path, ANY));
    }
  }

  private static boolean has(Resource folder, String name) {
    try {
      return folder.createRelative(name).exists();
    } catch (IOException | IllegalArgumentException notAPath) {
      return false;
    }
  }
}
