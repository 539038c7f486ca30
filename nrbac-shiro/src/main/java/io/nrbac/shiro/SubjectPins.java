package io.nrbac.shiro;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.nrbac.internal.guard.NamePins;
import io.nrbac.internal.guard.Supertypes;
import org.apache.shiro.subject.Subject;
import org.jspecify.annotations.Nullable;

/**
 * Pins the names of namespaces for a request in which Shiro checks before N-RBAC's filter, or
 * without it. Shiro makes a new web subject for each request, so the pins go with the subject.
 */
final class SubjectPins {
  private static final ClassValue<Boolean> IS_WEB =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return Supertypes.include(type, "org.apache.shiro.web.subject.WebSubject");
        }
      };

  /** The thread is one on which the subject is known to be no leftover, which is slow to prove. */
  private record Kept(NamePins pins, long thread) {}

  private static final Cache<Subject, Kept> BY_SUBJECT =
      Caffeine.newBuilder().weakKeys().executor(Runnable::run).build();

  private static NamePins.@Nullable Source source;

  private SubjectPins() {}

  /** Lets lookups and the filter find the subject's pins. */
  static synchronized void install() {
    if (source == null) {
      source = new NamePins.Source(SubjectPins::ofThisThread);
    }
  }

  static boolean isOfARequest(@Nullable Subject subject) {
    return subject != null && IS_WEB.get(subject.getClass());
  }

  private static @Nullable NamePins ofThisThread(NamePins offered) {
    Subject subject = ThreadSubject.subject();
    if (subject == null || !isOfARequest(subject)) {
      return null;
    }
    long thread = Thread.currentThread().getId();
    Kept kept = BY_SUBJECT.getIfPresent(subject);
    if (kept != null && kept.thread() == thread) {
      return kept.pins();
    }
    return ThreadSubject.ownSubject() == null
        ? null
        : BY_SUBJECT.get(subject, first -> new Kept(offered, thread)).pins();
  }
}
