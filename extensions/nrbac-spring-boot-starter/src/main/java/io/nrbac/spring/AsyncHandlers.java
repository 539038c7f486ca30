package io.nrbac.spring;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.async.CallableProcessingInterceptor;
import org.springframework.web.context.request.async.WebAsyncUtils;
import org.springframework.web.servlet.HandlerInterceptor;

/** Gives the request's session to a {@code Callable} or a stream that a controller returns. */
final class AsyncHandlers implements HandlerInterceptor {
  @Override
  public boolean preHandle(
      HttpServletRequest request, HttpServletResponse response, Object handler) {
    WebAsyncUtils.getAsyncManager(request)
        .registerCallableInterceptor(AsyncHandlers.class, new OneTask());
    return true;
  }

  /** It keeps nothing in the request, which may have timed out before the task ends. */
  private static final class OneTask implements CallableProcessingInterceptor {
    private volatile @Nullable Carried caller;
    private Carried.@Nullable Visit visit;

    @Override
    public <T> void beforeConcurrentHandling(NativeWebRequest request, Callable<T> task) {
      caller = Carried.fromThisThread();
    }

    @Override
    public <T> void preProcess(NativeWebRequest request, Callable<T> task) {
      Carried known = caller;
      visit = known == null ? null : known.enter();
    }

    @Override
    public <T> void postProcess(
        NativeWebRequest request, Callable<T> task, @Nullable Object result) {
      if (visit != null) {
        visit.close();
      }
    }
  }
}
