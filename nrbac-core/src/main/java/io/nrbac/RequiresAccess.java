package io.nrbac;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Lets a method run only if the current session has permissions.
 *
 * <pre>
 * &#64;RequiresAccess("{+column}:Article:Modify:{id}")
 * void revise(String column, long id, String text);
 * </pre>
 *
 * <p>{@code {x}} is the parameter named {@code x} as exactly one name, {@code {+x}} reads it as a
 * dotted path, and {@code {article.column}} reads a property. A null value denies.
 *
 * <p>It goes on a method, on a type for all of its methods, or on an annotation of your own. It is
 * found on interfaces, superclasses and overridden methods, and <em>every</em> one that is found
 * must hold: a method's does not replace its type's. It takes effect through {@link
 * io.nrbac.guard.GuardedProxy} or a framework's adapter, which do not see an object call itself.
 * Immutable.
 */
@Documented
@Inherited
@Repeatable(RequiresAccess.All.class)
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface RequiresAccess {
  /** The permission templates; at least one. */
  String[] value();

  /** True if one of the permissions is enough, false if all are needed. */
  boolean any() default false;

  /** Holds the annotation when it is repeated. */
  @Documented
  @Inherited
  @Retention(RetentionPolicy.RUNTIME)
  @Target({ElementType.METHOD, ElementType.TYPE})
  @interface All {
    /** The repeated annotations, which must all hold. */
    RequiresAccess[] value();
  }
}
