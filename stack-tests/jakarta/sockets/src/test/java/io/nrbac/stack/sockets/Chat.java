package io.nrbac.stack.sockets;

import io.nrbac.Permission;
import jakarta.websocket.OnMessage;
import jakarta.websocket.Session;
import jakarta.websocket.server.PathParam;
import jakarta.websocket.server.ServerEndpoint;

@ServerEndpoint(value = "/chat/{column}", configurator = WithSession.class)
public class Chat {
  @OnMessage
  public String post(String text, @PathParam("column") String column, Session socket) {
    var user = (io.nrbac.Session) socket.getUserProperties().get("nrbac");
    return user.isPermitted(Permission.of(column, "Article", "Modify")) ? text : "denied";
  }
}
