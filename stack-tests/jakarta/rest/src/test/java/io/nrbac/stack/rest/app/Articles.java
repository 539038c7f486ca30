package io.nrbac.stack.rest.app;

import io.nrbac.RequiresAccess;
import jakarta.enterprise.context.RequestScoped;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;

@RequestScoped
@Path("/articles/{column}")
@RequiresAccess("{+column}:Article:Read")
public class Articles {
  @GET
  public String list() {
    return "all";
  }

  @PUT
  @Path("{id}")
  @RequiresAccess("{+column}:Article:Modify:{id}")
  public String revise(@PathParam("id") long id, String text) {
    return "revised";
  }
}
