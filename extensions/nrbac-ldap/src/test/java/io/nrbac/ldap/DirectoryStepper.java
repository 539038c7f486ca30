package io.nrbac.ldap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.unboundid.ldap.sdk.LDAPException;
import com.unboundid.ldap.sdk.LDAPURL;
import com.unboundid.ldap.sdk.SimpleBindRequest;
import io.nrbac.store.MigrationContract;
import io.nrbac.store.Store;
import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.net.SocketFactory;

/** A step is the adding of an entry to the journal. It ends when the server's reply arrives. */
public final class DirectoryStepper implements MigrationContract.Stepper {
  private final String password;

  /** For another JVM, which has the password in its environment. */
  public DirectoryStepper() {
    this(System.getenv("NRBAC_LDAP_PASSWORD"));
  }

  DirectoryStepper(String password) {
    this.password = password;
  }

  @Override
  public Store open(String location, Consumer<String> afterStep) throws LDAPException {
    LDAPURL url = new LDAPURL(location);
    Duration timeout = Duration.ofSeconds(10);
    SimpleBindRequest bind = new SimpleBindRequest(DirectoryContract.ACCOUNT, password);
    return new DirectoryStore(
        new Directory(url, new Sockets(afterStep), bind, timeout), url.getBaseDN(), timeout);
  }

  private static final class WatchedSocket extends Socket {
    private final Consumer<String> afterStep;
    private String sent;

    WatchedSocket(Consumer<String> afterStep) {
      this.afterStep = afterStep;
    }

    @Override
    public OutputStream getOutputStream() throws IOException {
      return new FilterOutputStream(super.getOutputStream()) {
        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
          String request = new String(bytes, offset, length, ISO_8859_1);
          Stream.of("nrbacPiece", "nrbacCommit").filter(request::contains).forEach(s -> sent = s);
          out.write(bytes, offset, length);
        }
      };
    }

    @Override
    public InputStream getInputStream() throws IOException {
      return new FilterInputStream(super.getInputStream()) {
        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
          int count = in.read(bytes, offset, length);
          answered();
          return count;
        }
      };
    }

    private void answered() throws IOException {
      String step = sent;
      sent = null;
      try {
        if (step != null) {
          afterStep.accept(step);
        }
      } catch (UncheckedIOException e) {
        throw e.getCause();
      }
    }
  }

  /** The SDK asks for a socket that is not connected yet, and for no other. */
  private static final class Sockets extends SocketFactory {
    private final Consumer<String> afterStep;

    Sockets(Consumer<String> afterStep) {
      this.afterStep = afterStep;
    }

    @Override
    public Socket createSocket() {
      return new WatchedSocket(afterStep);
    }

    @Override
    public Socket createSocket(String host, int port) {
      throw new UnsupportedOperationException();
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress local, int localPort) {
      throw new UnsupportedOperationException();
    }

    @Override
    public Socket createSocket(InetAddress host, int port) {
      throw new UnsupportedOperationException();
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) {
      throw new UnsupportedOperationException();
    }
  }
}
