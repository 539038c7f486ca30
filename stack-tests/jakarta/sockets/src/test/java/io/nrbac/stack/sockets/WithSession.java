package io.nrbac.stack.sockets;

import io.nrbac.guard.AccessContext;
import jakarta.websocket.HandshakeResponse;
import jakarta.websocket.server.HandshakeRequest;
import jakarta.websocket.server.ServerEndpointConfig;

public class WithSession extends ServerEndpointConfig.Configurator {
  @Override
  public void modifyHandshake(
      ServerEndpointConfig config, HandshakeRequest in, HandshakeResponse out) {
    config.getUserProperties().put("nrbac", AccessContext.session().orElseThrow());
  }
}
