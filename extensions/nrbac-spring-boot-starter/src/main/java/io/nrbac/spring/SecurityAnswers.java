package io.nrbac.spring;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.authentication.InsufficientAuthenticationException;
import org.springframework.security.web.FilterChainProxy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.AccessDeniedHandler;
import org.springframework.security.web.access.AccessDeniedHandlerImpl;
import org.springframework.security.web.access.ExceptionTranslationFilter;
import org.springframework.security.web.authentication.Http403ForbiddenEntryPoint;
import org.springframework.security.web.debug.DebugFilter;

/** Answers a denial as the application's security chain would, if it says how. */
record SecurityAnswers(BeanFactory beans, Authentications authentications) {
  private static final String CHAINS = "springSecurityFilterChain";
  private static final String INSIDE_A_CHAIN = FilterChainProxy.class.getName() + ".APPLIED";
  private static final String REFUSED = SecurityAnswers.class.getName() + ".REFUSED";

  /**
   * Throws what makes Spring Security save the request and start its login, or else returns.
   *
   * @param ownIdentity true if the application has an identity, whose users may sign in another way
   */
  void askToSignIn(HttpServletRequest request, boolean ownIdentity) {
    ExceptionTranslationFilter chain = translation(request).orElse(null);
    if (chain == null) {
      return;
    }
    boolean hasLogin = !(chain.getAuthenticationEntryPoint() instanceof Http403ForbiddenEntryPoint);
    // Without a login, Spring Security's answer to its own anonymous user is 403.
    if (hasLogin
        || (!ownIdentity && authentications.current() instanceof AnonymousAuthenticationToken)) {
      throw new InsufficientAuthenticationException("Sign in first.");
    }
  }

  /** Calls the application's own {@link AccessDeniedHandler}. Returns false if it has none. */
  boolean refuse(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    AccessDeniedHandler handler =
        translation(request)
            .flatMap(chain -> Fields.find(chain, AccessDeniedHandler.class))
            .filter(SecurityAnswers::isConfigured)
            .orElse(null);
    // The handler may forward to a page that is denied too.
    if (handler == null || request.getAttribute(REFUSED) != null) {
      return false;
    }
    request.setAttribute(REFUSED, true);
    try {
      // Not our own message, which names roles and which a handler may show.
      handler.handle(request, response, new AccessDeniedException("Access Denied"));
      return true;
    } catch (IllegalStateException writerAfterStream) {
      // A download that was denied has taken the output stream, and the handler wants the writer.
      if (response.isCommitted()) {
        throw writerAfterStream;
      }
      System.getLogger("io.nrbac.spring")
          .log(System.Logger.Level.DEBUG, "The AccessDeniedHandler failed.", writerAfterStream);
      return false;
    }
  }

  /** Spring Security's default handler has no error page. */
  private static boolean isConfigured(AccessDeniedHandler handler) {
    // Version 7 puts it inside one that asks for a missing factor, which our denials never are.
    if (handler
        .getClass()
        .getSimpleName()
        .equals("DelegatingMissingAuthorityAccessDeniedHandler")) {
      return Fields.find(handler, AccessDeniedHandler.class)
          .filter(SecurityAnswers::isConfigured)
          .isPresent();
    }
    return handler.getClass() != AccessDeniedHandlerImpl.class
        || Fields.find(handler, String.class).isPresent();
  }

  /** The filter that translates denials in the chain that this request is passing through. */
  private Optional<ExceptionTranslationFilter> translation(HttpServletRequest request) {
    if (request.getAttribute(INSIDE_A_CHAIN) == null) {
      return Optional.empty();
    }
    return chains().stream()
        .filter(chain -> chain.matches(request))
        .limit(1)
        .flatMap(chain -> chain.getFilters().stream())
        .filter(ExceptionTranslationFilter.class::isInstance)
        .map(ExceptionTranslationFilter.class::cast)
        .findFirst();
  }

  private List<SecurityFilterChain> chains() {
    Object filter = beans.containsBean(CHAINS) ? beans.getBean(CHAINS) : null;
    if (filter instanceof DebugFilter debug) {
      filter = debug.getFilterChainProxy();
    }
    return filter instanceof FilterChainProxy proxy
        ? proxy.getFilterChains()
        : beans.getBeanProvider(SecurityFilterChain.class).orderedStream().toList();
  }
}
