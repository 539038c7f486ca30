package io.nrbac.internal.guard;

import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The methods that a WebSocket container calls on an object of its own making, past any proxy. */
public final class SocketCallbacks implements Interception {
  private static final String API = "jakarta.websocket.";

  public SocketCallbacks() {}

  @Override
  public boolean isEntry(List<Method> declarations) {
    return declarations.stream()
        .anyMatch(
            method ->
                method.getDeclaringClass().getName().startsWith(API)
                    || Stream.of(method.getAnnotations())
                        .anyMatch(each -> each.annotationType().getName().startsWith(API + "On")));
  }

  @Override
  public @Nullable String obstacle(Class<?> type, List<Method> declarations) {
    return isEntry(declarations)
        ? "the WebSocket container calls it directly. Guard the endpoint's path with a route, and"
            + " check each message with Session.check, as the manual's Jakarta page shows"
        : null;
  }
}
