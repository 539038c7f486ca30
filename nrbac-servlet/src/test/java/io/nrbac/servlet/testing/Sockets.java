package io.nrbac.servlet.testing;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A WebSocket client for a server on loopback, signed in through {@link HeaderLogin}. */
public final class Sockets implements WebSocket.Listener, AutoCloseable {
  private final BlockingQueue<String> received = new LinkedBlockingQueue<>();
  private final WebSocket socket;

  public Sockets(String user, int port, String path) {
    WebSocket.Builder builder = HttpClient.newHttpClient().newWebSocketBuilder();
    if (user != null) {
      builder.header("X-User", user);
    }
    socket = builder.buildAsync(URI.create("ws://127.0.0.1:" + port + path), this).join();
  }

  /** Returns the status of a handshake, which is 101 if the socket opened. */
  public static int handshake(String user, int port, String path) {
    try {
      new Sockets(user, port, path).close();
      return 101;
    } catch (CompletionException e) {
      if (e.getCause() instanceof WebSocketHandshakeException refused) {
        return refused.getResponse().statusCode();
      }
      throw e;
    }
  }

  /** Sends a message, and returns the answer or the code with which the server closed. */
  public String ask(String message) throws InterruptedException {
    socket.sendText(message, true).join();
    return received.poll(60, TimeUnit.SECONDS);
  }

  @Override
  public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
    received.add(text.toString());
    from.request(1);
    return null;
  }

  @Override
  public CompletionStage<?> onClose(WebSocket from, int code, String reason) {
    received.add("closed " + code);
    return null;
  }

  @Override
  public void close() {
    socket.abort();
  }
}
