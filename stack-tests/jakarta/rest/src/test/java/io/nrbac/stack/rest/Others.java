package io.nrbac.stack.rest;

import io.nrbac.DeniedException;
import io.nrbac.RequiresAccess;
import io.nrbac.stack.rest.app.Api;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Application;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import java.util.Map;
import java.util.Set;

/** Applications with one peculiarity each. Their classes are in no bean archive. */
public final class Others {
  private Others() {}

  public static class OwnMapper extends Application {
    @Override
    public Set<Class<?>> getClasses() {
      return Set.of(Api.Unscoped.class, Hiding.class);
    }

    @Override
    public Map<String, Object> getProperties() {
      return Map.of(
          "jakarta.ws.rs.loadServices",
          false,
          "jersey.config.disableAutoDiscovery",
          true,
          "jersey.config.disableMetainfServicesLookup",
          true);
    }
  }

  public static class Unguarded extends Application {
    @Override
    public Set<Class<?>> getClasses() {
      return Set.of(Unguarded.Resource.class);
    }

    @Path("/api/unscoped/{column}")
    public static class Resource {
      @GET
      public String get() {
        return "done";
      }
    }
  }

  public static class Hiding implements ExceptionMapper<DeniedException> {
    @Override
    public Response toResponse(DeniedException denial) {
      return Response.status(404).build();
    }
  }

  public static class Misspelled extends Application {
    @Override
    public Set<Class<?>> getClasses() {
      return Set.of(Misspelled.Resource.class);
    }

    @Path("/{column}")
    public static class Resource {
      @GET
      @RequiresAccess("{+colum}:Article:Read")
      public String get() {
        return "done";
      }
    }
  }

  public static class Ambiguous extends Application {
    @Override
    public Set<Class<?>> getClasses() {
      return Set.of(Ambiguous.Resource.class);
    }

    @Path("/{column}")
    @RequiresAccess("{+column}:Article:Read")
    public static class Resource {
      @GET
      public String get(@QueryParam("column") String column) {
        return "done";
      }
    }
  }

  public static class BrokenSubResource extends Application {
    @Override
    public Set<Class<?>> getClasses() {
      return Set.of(BrokenSubResource.Resource.class);
    }

    @Path("/")
    public static class Resource {
      @Path("sub")
      public Sub sub() {
        return new Sub();
      }
    }

    public static class Sub {
      @GET
      @RequiresAccess("Article:Read")
      public String get() {
        return "done";
      }
    }
  }
}
