package io.nrbac.stack.rest.app;

import io.nrbac.RequiresAccess;
import io.nrbac.guard.AccessContext;
import io.nrbac.guard.GuardedProxy;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.RequestScoped;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.container.AsyncResponse;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.PreMatching;
import jakarta.ws.rs.container.Suspended;
import jakarta.ws.rs.core.Application;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import jakarta.ws.rs.core.StreamingOutput;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.sse.Sse;
import jakarta.ws.rs.sse.SseEventSink;
import java.nio.charset.StandardCharsets;
import java.security.Principal;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;

/** It registers nothing of N-RBAC's. A scope is invisible in the runs that have no CDI. */
public class Api extends Application {
  public static final List<String> RAN = new CopyOnWriteArrayList<>();
  private static final String MODIFY = "{+column}:Article:Modify";

  @Override
  public Set<Class<?>> getClasses() {
    return Set.of(
        Articles.class,
        Desk.class,
        Swapping.class,
        Unscoped.class,
        Declared.class,
        Columns.class,
        OnClass.class,
        OnLocator.class,
        Inheriting.class,
        CatchAll.class,
        EarlyLogin.class,
        Audit.class,
        TokenLogin.class);
  }

  public static class CatchAll implements ExceptionMapper<Throwable> {
    @Override
    public Response toResponse(Throwable thrown) {
      return Response.status(555).entity(thrown.toString()).build();
    }
  }

  /** A login that the servlet container knows nothing of. */
  public static class TokenLogin implements ContainerRequestFilter {
    @Override
    public void filter(ContainerRequestContext request) {
      String user = request.getHeaderString("X-Token");
      if (user != null) {
        request.setSecurityContext(new Token(user));
      }
    }
  }

  /** The same login, before any locator runs. */
  @PreMatching
  public static class EarlyLogin implements ContainerRequestFilter {
    @Override
    public void filter(ContainerRequestContext request) {
      String user = request.getHeaderString("X-Early");
      if (user != null) {
        request.setSecurityContext(new Token(user));
      }
    }
  }

  /** A filter that calls guarded code after both logins. */
  @Priority(Priorities.USER + 1)
  public static class Audit implements ContainerRequestFilter {
    @Override
    public void filter(ContainerRequestContext request) {
      if (request.getHeaderString("X-Audit") != null) {
        work("Society");
      }
    }
  }

  private static String work(String column) {
    return GuardedProxy.of(Service.class, any -> "done").work(column);
  }

  private record Token(String user) implements SecurityContext {
    @Override
    public Principal getUserPrincipal() {
      if (user.equals("expired")) {
        throw new IllegalStateException("The token has expired.");
      }
      return () -> user;
    }

    @Override
    public boolean isUserInRole(String role) {
      return false;
    }

    @Override
    public boolean isSecure() {
      return false;
    }

    @Override
    public String getAuthenticationScheme() {
      return "token";
    }
  }

  public interface Service {
    @RequiresAccess(MODIFY)
    String work(String column);
  }

  @ApplicationScoped
  @Path("/desk")
  public static class Desk {
    @GET
    @Path("open")
    public String open() {
      return "open";
    }

    @GET
    @Path("query")
    @RequiresAccess(MODIFY)
    public String query(@QueryParam("c") String column) {
      return "done";
    }

    @GET
    @Path("renamed/{column: [^/]+}")
    @RequiresAccess(MODIFY)
    public String renamed(@PathParam("column") String other) {
      return "done";
    }

    @POST
    @Path("body")
    @RequiresAccess(MODIFY)
    public String body(String column) {
      return column;
    }

    @GET
    @Path("suspended/{column}")
    @RequiresAccess(MODIFY)
    public void suspended(@Suspended AsyncResponse response) {
      new Thread(() -> response.resume("done")).start();
    }

    @GET
    @Path("stage/{column}")
    @RequiresAccess(MODIFY)
    public CompletionStage<String> stage() {
      return CompletableFuture.supplyAsync(() -> "done");
    }

    @GET
    @Path("inner/{column}")
    public String inner(@PathParam("column") String column) {
      return work(column);
    }

    @GET
    @Path("stream/{column}")
    @Produces("text/plain")
    public StreamingOutput stream(@PathParam("column") String column) {
      return out -> out.write(work(column).getBytes(StandardCharsets.UTF_8));
    }

    @Path("calling/{column}")
    public Plain calling(@PathParam("column") String column) {
      work(column);
      return new Plain();
    }

    @GET
    @Path("events/{column}")
    @Produces("text/event-stream")
    @RequiresAccess(MODIFY)
    public void events(@Context SseEventSink sink, @Context Sse sse) {
      var unused = sink.send(sse.newEvent("done")).thenRun(sink::close);
    }

    @GET
    @Path("later/{column}")
    public CompletionStage<String> later(@PathParam("column") String column) {
      return CompletableFuture.runAsync(AccessContext.carry(() -> inner(column)))
          .thenApply(any -> "done");
    }
  }

  @Path("/unscoped/{column}")
  public static class Unscoped {
    @GET
    @RequiresAccess(MODIFY)
    public String get() {
      return "done";
    }
  }

  public interface Contract {
    @GET
    @Path("{column}")
    @RequiresAccess(MODIFY)
    String get(@PathParam("column") String name);
  }

  @RequestScoped
  @Path("/declared")
  public static class Declared implements Contract {
    @Override
    public String get(String name) {
      return "done";
    }
  }

  @RequestScoped
  @Path("/columns")
  public static class Columns {
    @Path("locator/{column}")
    @RequiresAccess(MODIFY)
    public Plain guarded() {
      RAN.add(getClass().getName());
      return new Plain();
    }

    @Path("argument")
    @RequiresAccess(MODIFY)
    public Plain byArgument(@QueryParam("c") String column) {
      return new Plain();
    }

    @Path("sub/{column}")
    public Object sub() {
      return new Sub();
    }

    @Path("class/{column}")
    public Class<Sub> byClass() {
      return Sub.class;
    }
  }

  @Path("/on-class/{column}")
  public interface First {
    @Path("deep")
    Plain deep();
  }

  @RequiresAccess(MODIFY)
  public static class OnClass implements First {
    @Override
    public Plain deep() {
      return new Plain();
    }
  }

  @Path("/on-locator/{column}")
  public interface Second {
    @Path("deep")
    Plain deep();
  }

  public static class OnLocator implements Second {
    @Override
    @RequiresAccess(MODIFY)
    public Plain deep() {
      return new Plain();
    }
  }

  @Path("/inheriting/{column}")
  public static class Parent {
    @Path("deep")
    public Plain deep() {
      return new Plain();
    }
  }

  @RequiresAccess(MODIFY)
  public static class Inheriting extends Parent {}

  public static class Plain {
    @GET
    public String get() {
      return "done";
    }
  }

  @RequiresAccess(MODIFY)
  public static class Sub {
    @GET
    public String get() {
      return "done";
    }

    @GET
    @Path("search")
    public String search(@QueryParam("column") String column) {
      return "done";
    }

    @Path("deeper")
    public Plain deeper() {
      return new Plain();
    }
  }
}
