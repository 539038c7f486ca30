package io.nrbac.jakarta.internal;

import io.nrbac.RequiresAccess;
import jakarta.enterprise.util.AnnotationLiteral;
import jakarta.interceptor.InterceptorBinding;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Binds the interceptor. The extension adds it wherever a {@link RequiresAccess} applies. */
@InterceptorBinding
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
@interface Guarded {
  /** The annotation as a value. */
  @SuppressWarnings("BadAnnotationImplementation") // AnnotationLiteral has equals and hashCode.
  final class Literal extends AnnotationLiteral<Guarded> implements Guarded {
    private static final long serialVersionUID = 1L;
  }
}
