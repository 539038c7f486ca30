package io.nrbac.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;

/**
 * A TCP relay on loopback between a store and its server, which a test can break in several ways.
 */
public final class Wire implements AutoCloseable {
  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final AtomicReference<String> fatalRequest = new AtomicReference<>();
  private volatile boolean frozen;
  private volatile boolean refusing;

  public Wire(int serverPort) throws IOException {
    threads.execute(() -> accept(serverPort));
  }

  public int port() {
    return listener.getLocalPort();
  }

  /** How many connections clients have open. */
  public int connections() {
    return sockets.size() / 2;
  }

  /** The server still accepts connections, but nothing passes either way. */
  public void hang() {
    frozen = true;
  }

  /** The server is gone. */
  public void stop() {
    refusing = true;
    sockets.forEach(this::drop);
  }

  /** The server is back, and the old connections are dead. */
  public void restore() {
    sockets.forEach(this::drop);
    frozen = false;
    refusing = false;
  }

  /** The next request with this text in it reaches the server, and its reply never comes back. */
  public void loseReplyTo(String text) {
    fatalRequest.set(text);
  }

  public boolean hasLostAReply() {
    return fatalRequest.get() == null;
  }

  private void accept(int serverPort) {
    while (!listener.isClosed()) {
      try {
        relay(listener.accept(), serverPort);
      } catch (IOException closedOrRefused) {
        // The client sees its connection close.
      }
    }
  }

  private void relay(Socket client, int serverPort) throws IOException {
    if (refusing) {
      client.close();
      return;
    }
    Socket server = new Socket(InetAddress.getLoopbackAddress(), serverPort);
    AtomicBoolean doomed = new AtomicBoolean();
    sockets.addAll(List.of(client, server));
    threads.execute(
        () ->
            pump(
                client,
                server,
                text -> {
                  String fatal = fatalRequest.get();
                  doomed.compareAndSet(
                      false,
                      fatal != null
                          && text.contains(fatal)
                          && fatalRequest.compareAndSet(fatal, null));
                  return true;
                }));
    threads.execute(() -> pump(server, client, text -> !doomed.get()));
  }

  private void pump(Socket from, Socket to, Predicate<String> passes) {
    byte[] buffer = new byte[1 << 16];
    try {
      to.setTcpNoDelay(true);
      for (int count = from.getInputStream().read(buffer);
          count >= 0 && passes.test(new String(buffer, 0, count, StandardCharsets.ISO_8859_1));
          count = from.getInputStream().read(buffer)) {
        if (!frozen) {
          to.getOutputStream().write(buffer, 0, count);
        }
      }
    } catch (IOException broken) {
      // Both ends are closed below.
    }
    drop(from);
    drop(to);
  }

  private void drop(Socket socket) {
    sockets.remove(socket);
    try {
      socket.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    listener.close();
    stop();
    threads.shutdown();
  }
}
