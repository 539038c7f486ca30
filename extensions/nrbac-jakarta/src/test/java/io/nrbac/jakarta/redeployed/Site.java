package io.nrbac.jakarta.redeployed;

import io.nrbac.RequiresAccess;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;

/** The least that uses the filter, the engine and the interceptor. */
@SuppressWarnings("serial")
public class Site extends HttpServlet {
  @Inject Desk desk;

  @ApplicationScoped
  public static class Desk {
    @RequiresAccess("{+column}:Article:Read")
    public void read(String column) {}
  }

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response) {
    desk.read(request.getParameter("column"));
  }
}
