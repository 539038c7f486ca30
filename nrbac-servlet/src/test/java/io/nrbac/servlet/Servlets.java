package io.nrbac.servlet;

import static io.nrbac.guard.GuardTable.MODIFY;
import static io.nrbac.guard.GuardTable.TEMPLATE;
import static io.nrbac.guard.GuardTable.WORKFLOW;

import io.nrbac.Permission;
import io.nrbac.RequiresAccess;
import io.nrbac.Session;
import io.nrbac.guard.AccessContext;
import io.nrbac.guard.GuardTable;
import io.nrbac.review.NamespaceInfo;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The servlets of the test applications. */
@SuppressWarnings("serial")
public final class Servlets {
  /** By the place that the annotation has in them, as {@link GuardTable} names it. */
  static final Map<String, Class<?>> TABLE =
      Map.of(
          "method",
          OnMethod.class,
          "type",
          OnType.class,
          "both",
          OnBoth.class,
          "allOf",
          AllOf.class,
          "anyOf",
          AnyOf.class,
          "interface",
          ByInterface.class,
          "superclass",
          BySuperclass.class,
          "bridge",
          ByBridge.class,
          "meta",
          ByMeta.class,
          "open",
          Open.class);

  private Servlets() {}

  /** Does what its parameter {@code do} says, once, and else tells what the request carries. */
  public static class Echo extends HttpServlet {
    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response)
        throws IOException, ServletException {
      response.setCharacterEncoding("UTF-8");
      String to = request.getParameter("to");
      switch (request.getDispatcherType() == DispatcherType.REQUEST
          ? Objects.toString(request.getParameter("do"), "")
          : "") {
        case "forward" -> request.getRequestDispatcher(to).forward(request, response);
        case "include" -> request.getRequestDispatcher(to).include(request, response);
        case "dispatch" -> request.startAsync().dispatch(to);
        case "async" -> {
          AsyncContext async = request.startAsync();
          PrintWriter out = response.getWriter();
          async.start(
              () -> {
                out.print(describe(async.getRequest()));
                async.complete();
              });
        }
        case "role" -> response.getWriter().print(request.isUserInRole(to));
        case "login" -> request.getSession(true);
        case "choose" -> NrbacRequests.session(request).orElseThrow().activateOnly(List.of(to));
        case "check" -> AccessContext.session().orElseThrow().check(Permission.parse(to));
        default -> response.getWriter().print(describe(request));
      }
    }

    private static String describe(ServletRequest request) {
      return NrbacRequests.session(request).map(Session::user).orElse("nobody")
          + " in "
          + NrbacRequests.namespace(request).map(NamespaceInfo::path).orElse("none");
    }
  }

  public static class Open extends HttpServlet {
    @Override
    public void doGet(HttpServletRequest request, HttpServletResponse response) {}

    @Override
    public void doPost(HttpServletRequest request, HttpServletResponse response) {}
  }

  public static class OnMethod extends Open {
    @Override
    @RequiresAccess(MODIFY)
    public void doGet(HttpServletRequest request, HttpServletResponse response) {}
  }

  @RequiresAccess(TEMPLATE)
  public static class OnType extends Open {}

  @RequiresAccess(TEMPLATE)
  public static class OnBoth extends OnMethod {}

  public static class AllOf extends Open {
    @Override
    @RequiresAccess({MODIFY, WORKFLOW})
    public void doGet(HttpServletRequest request, HttpServletResponse response) {}
  }

  public static class AnyOf extends Open {
    @Override
    @RequiresAccess(
        value = {MODIFY, WORKFLOW},
        any = true)
    public void doGet(HttpServletRequest request, HttpServletResponse response) {}
  }

  interface Page {
    @RequiresAccess(MODIFY)
    void doGet(HttpServletRequest request, HttpServletResponse response);
  }

  public static class ByInterface extends Open implements Page {}

  public static class BySuperclass extends OnMethod {
    @Override
    public void doGet(HttpServletRequest request, HttpServletResponse response) {}
  }

  interface Handles<R> {
    @RequiresAccess(MODIFY)
    void doGet(R request, HttpServletResponse response);
  }

  public static class ByBridge extends Open implements Handles<HttpServletRequest> {}

  public static class ByMeta extends Open {
    @Override
    @GuardTable.Editors
    public void doGet(HttpServletRequest request, HttpServletResponse response) {}
  }

  public static class OnHelper extends Open {
    @RequiresAccess("A:B:C")
    public void helper() {}
  }
}
