package io.nrbac.spring;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestWrapper;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.springframework.beans.BeanWrapper;
import org.springframework.beans.BeanWrapperImpl;

/**
 * Gives a request of MockMvc the path that it has on a server. MockMvc reaches a handler without
 * {@code spring.mvc.servlet.path}, so the handler's route would not match, and a wider one would.
 */
record MockServletPath(String prefix) implements Filter {
  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    ServletRequest inner = request;
    while (inner instanceof ServletRequestWrapper wrapper) {
      inner = wrapper.getRequest();
    }
    if (inner instanceof HttpServletRequest mock && mock.getServletPath().isEmpty()) {
      String context = mock.getContextPath();
      BeanWrapper properties = new BeanWrapperImpl(mock);
      properties.setPropertyValue(
          "requestURI", context + prefix + mock.getRequestURI().substring(context.length()));
      properties.setPropertyValue("servletPath", prefix);
    }
    chain.doFilter(request, response);
  }
}
