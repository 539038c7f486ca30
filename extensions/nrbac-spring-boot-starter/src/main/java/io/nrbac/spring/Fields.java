package io.nrbac.spring;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Optional;
import org.springframework.util.ReflectionUtils;

/** Reads the settings for which Spring has a setter and no getter. */
final class Fields {
  private Fields() {}

  /** Returns the first value of a type among an object's own and inherited fields. */
  static <T> Optional<T> find(Object owner, Class<T> type) {
    for (Class<?> at = owner.getClass(); at != null; at = at.getSuperclass()) {
      for (Field field : at.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers()) && field.trySetAccessible()) {
          Object value = ReflectionUtils.getField(field, owner);
          if (type.isInstance(value)) {
            return Optional.of(type.cast(value));
          }
        }
      }
    }
    return Optional.empty();
  }
}
