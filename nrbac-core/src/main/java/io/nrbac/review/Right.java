package io.nrbac.review;

import io.nrbac.internal.name.GrantText;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A grant as it reaches a role or a user. Immutable.
 *
 * @param namespace the namespace's full path
 * @param resource null for every resource but the built-in ones and those in {@code except}
 * @param operation null for every operation
 * @param instance null for every instance
 * @param except the disabled resources, which {@code *} does not cover
 * @param role the full name of the role that has the grant itself
 */
public record Right(
    String namespace,
    @Nullable String resource,
    @Nullable String operation,
    @Nullable String instance,
    List<String> except,
    String role,
    Availability availability) {
  /** Copies the list. */
  public Right {
    except = List.copyOf(except);
  }

  /** Returns the namespace and the grant, as in {@code VeryNews.Society:*:Read}. */
  public String text() {
    return namespace
        + ":"
        + GrantText.format(
            resource, Stream.ofNullable(operation).toList(), Objects.toString(instance, ""));
  }
}
