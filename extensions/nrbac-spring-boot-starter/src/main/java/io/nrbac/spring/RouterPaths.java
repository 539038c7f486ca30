package io.nrbac.spring;

import java.lang.reflect.Proxy;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.springframework.core.io.Resource;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.RequestPredicate;
import org.springframework.web.servlet.function.RequestPredicates;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerRequest;

/** Lists the paths that a router function names. */
final class RouterPaths implements RouterFunctions.Visitor {
  private final List<String> found = new ArrayList<>();
  private final Deque<List<String>> prefixes = new ArrayDeque<>(List.of(List.of("")));

  private RouterPaths() {}

  static List<String> of(RouterFunction<?> router) {
    RouterPaths paths = new RouterPaths();
    router.accept(paths);
    return paths.found;
  }

  @Override
  public void startNested(RequestPredicate predicate) {
    prefixes.push(paths(predicate));
  }

  @Override
  public void endNested(RequestPredicate predicate) {
    prefixes.pop();
  }

  @Override
  public void route(RequestPredicate predicate, HandlerFunction<?> handler) {
    found.addAll(paths(predicate));
  }

  @Override
  public void resources(Function<ServerRequest, Optional<Resource>> lookup) {}

  @Override
  public void attributes(Map<String, Object> attributes) {}

  @Override
  public void unknown(RouterFunction<?> router) {}

  /** The predicate's paths, each after each of the paths that it is nested in. */
  private List<String> paths(RequestPredicate predicate) {
    List<String> own = new ArrayList<>();
    // A proxy, because the visitor has other methods in each version of Spring.
    predicate.accept(
        (RequestPredicates.Visitor)
            Proxy.newProxyInstance(
                RequestPredicates.class.getClassLoader(),
                new Class<?>[] {RequestPredicates.Visitor.class},
                (proxy, method, arguments) -> {
                  if (method.getName().equals("path") && arguments != null) {
                    own.add("/" + arguments[0]);
                  }
                  return null;
                }));
    List<String> outer = prefixes.element();
    return own.isEmpty()
        ? outer
        : outer.stream().flatMap(prefix -> own.stream().map(path -> prefix + path)).toList();
  }
}
