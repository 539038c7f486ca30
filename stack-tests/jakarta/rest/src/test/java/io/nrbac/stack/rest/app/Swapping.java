package io.nrbac.stack.rest.app;

import io.nrbac.NameSwap;
import io.nrbac.Nrbac;
import io.nrbac.RequiresAccess;
import io.nrbac.guard.AccessContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.container.AsyncResponse;
import jakarta.ws.rs.container.Suspended;

/** Has a parent swap two names after a resource's or a locator's check. */
@Path("/swapping")
public class Swapping {
  public static volatile Nrbac nrbac;

  public static class Behind {
    @GET
    public String get() {
      return probe();
    }
  }

  @GET
  @Path("/method/{column}")
  @RequiresAccess("{+column}:Article:Read")
  public String method(@PathParam("column") String column) {
    return probe();
  }

  @Path("/locator/{column}")
  @RequiresAccess("{+column}:Article:Read")
  public Behind locator(@PathParam("column") String column) {
    return new Behind();
  }

  @GET
  @Path("/suspended/{column}")
  @RequiresAccess("{+column}:Article:Read")
  public void suspended(@PathParam("column") String column, @Suspended AsyncResponse response) {
    new Thread(AccessContext.carry(() -> response.resume(probe()))).start();
  }

  private static String probe() {
    return NameSwap.probe(nrbac, AccessContext.session().orElseThrow()::isPermitted);
  }
}
