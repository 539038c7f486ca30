package io.nrbac.servlet.internal.rest;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jboss.resteasy.specimpl.ResteasyUriInfo;

/**
 * Shows the object whose locator RESTEasy is about to call. No hook is given that object, and its
 * class may have more annotations than the type with the path. RESTEasy adds it to the matched
 * resources just before the call, so this list stands in for them until then.
 */
@SuppressWarnings("serial") // It is never serialized.
final class NextResource extends ArrayList<Object> {
  private static final String UNKNOWN = "N-RBAC does not know this version of RESTEasy.";
  private static final Field MATCHED = field();

  private final ResteasyUriInfo uri;
  private final List<Object> matched;
  private final Consumer<Object> check;

  private NextResource(ResteasyUriInfo uri, Consumer<Object> check) {
    super(uri.getMatchedResources());
    this.uri = uri;
    this.matched = uri.getMatchedResources();
    this.check = check;
  }

  /** If the check throws, the locator is not called. */
  static void check(ResteasyUriInfo uri, Consumer<Object> check) {
    set(uri, new NextResource(uri, check));
  }

  /** Fails if this version of RESTEasy would go round the check. */
  static void verify() {
    ResteasyUriInfo uri = new ResteasyUriInfo("http://localhost/", "");
    List<Object> seen = new ArrayList<>();
    check(uri, seen::add);
    uri.pushCurrentResource("resource");
    if (seen.isEmpty()) {
      throw new IllegalStateException(UNKNOWN);
    }
  }

  @Override
  public void add(int index, Object resource) {
    set(uri, matched);
    matched.add(index, resource);
    check.accept(resource);
  }

  private static void set(ResteasyUriInfo uri, List<Object> resources) {
    try {
      MATCHED.set(uri, resources);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(UNKNOWN, e);
    }
  }

  private static Field field() {
    try {
      Field field = ResteasyUriInfo.class.getDeclaredField("ancestors");
      field.setAccessible(true);
      return field;
    } catch (NoSuchFieldException e) {
      throw new IllegalStateException(UNKNOWN, e);
    }
  }
}
