package io.nrbac.ldap;

import static io.nrbac.internal.message.Quoting.quote;

import com.unboundid.ldap.sdk.LDAPConnection;
import com.unboundid.ldap.sdk.LDAPConnectionOptions;
import com.unboundid.ldap.sdk.LDAPException;
import com.unboundid.ldap.sdk.LDAPURL;
import com.unboundid.ldap.sdk.ResultCode;
import com.unboundid.ldap.sdk.SimpleBindRequest;
import io.nrbac.store.StoreException;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import javax.net.SocketFactory;

/** The server: its connections, and its failures in words. Thread-safe. */
final class Directory implements AutoCloseable {
  /**
   * Something done on one connection. It is done again if that turns out to have died while idle.
   */
  interface Work<T> {
    T on(LDAPConnection connection) throws LDAPException;
  }

  private static final int MOST_IDLE = 4;

  private final LDAPURL url;
  private final SocketFactory sockets;
  private final SimpleBindRequest bind;
  private final LDAPConnectionOptions options = new LDAPConnectionOptions();
  private final BlockingQueue<LDAPConnection> idle = new LinkedBlockingQueue<>(MOST_IDLE);
  private final Set<LDAPConnection> all = ConcurrentHashMap.newKeySet();
  private volatile boolean closed;

  Directory(LDAPURL url, SocketFactory sockets, SimpleBindRequest bind, Duration timeout) {
    this.url = url;
    this.sockets = sockets;
    this.bind = bind;
    options.setConnectTimeoutMillis((int) timeout.toMillis());
    options.setResponseTimeoutMillis(timeout.toMillis());
    // No thread for each connection, and no timer's.
    options.setUseSynchronousMode(true);
    options.setAllowConcurrentSocketFactoryUse(true);
  }

  <T> T read(Work<T> work) {
    try {
      return run(work);
    } catch (LDAPException e) {
      throw failure("read", e);
    }
  }

  <T> T run(Work<T> work) throws LDAPException {
    LDAPConnection used = idle.poll();
    if (used != null) {
      try {
        return run(used, work);
      } catch (LDAPException e) {
        if (!e.getResultCode().equals(ResultCode.SERVER_DOWN)) {
          throw e;
        }
      }
    }
    return run(connect(), work);
  }

  private <T> T run(LDAPConnection connection, Work<T> work) throws LDAPException {
    boolean kept = false;
    try {
      T result = work.on(connection);
      kept = !closed && idle.offer(connection);
      return result;
    } finally {
      if (!kept) {
        drop(connection);
      }
    }
  }

  private LDAPConnection connect() throws LDAPException {
    requireOpen();
    LDAPConnection connection = new LDAPConnection(sockets, options);
    all.add(connection);
    try {
      connection.connect(url.getHost(), url.getPort());
      requireOpen();
      connection.bind(bind.duplicate());
      return connection;
    } catch (LDAPException e) {
      drop(connection);
      throw e;
    }
  }

  private void requireOpen() throws LDAPException {
    if (closed) {
      throw new LDAPException(ResultCode.USER_CANCELED, "The store has been closed.");
    }
  }

  private void drop(LDAPConnection connection) {
    all.remove(connection);
    connection.closeWithoutUnbind();
  }

  /** The verb is "read" or "written". */
  StoreException failure(String verb, LDAPException e) {
    String said = Objects.toString(e.getDiagnosticMessage(), "");
    for (Throwable cause = e.getCause(); cause != null; cause = cause.getCause()) {
      said = Objects.toString(cause.getMessage(), said);
    }
    return new StoreException(
        "The directory at "
            + url.getHost()
            + ":"
            + url.getPort()
            + " could not be "
            + verb
            + ": "
            + e.getResultCode().getName()
            + (said.isEmpty() ? "" : ", " + quote(said))
            + ". "
            + cure(e.getResultCode()),
        e);
  }

  private String cure(ResultCode code) {
    return switch (code.intValue()) {
      case ResultCode.INVALID_CREDENTIALS_INT_VALUE, ResultCode.INVALID_DN_SYNTAX_INT_VALUE ->
          "Check the bind DN and its password.";
      case ResultCode.INSUFFICIENT_ACCESS_RIGHTS_INT_VALUE,
          ResultCode.STRONG_AUTH_REQUIRED_INT_VALUE,
          ResultCode.INAPPROPRIATE_AUTHENTICATION_INT_VALUE ->
          "Set NRBAC_LDAP_BIND_DN and NRBAC_LDAP_PASSWORD_FILE to an account that may write below"
              + " the base entry.";
      case ResultCode.CONFIDENTIALITY_REQUIRED_INT_VALUE -> "Use ldaps://.";
      case ResultCode.UNDEFINED_ATTRIBUTE_TYPE_INT_VALUE,
          ResultCode.OBJECT_CLASS_VIOLATION_INT_VALUE,
          ResultCode.INVALID_ATTRIBUTE_SYNTAX_INT_VALUE ->
          "Add the schema nrbac.ldif, which is in the nrbac-ldap jar, to the server.";
      case ResultCode.NO_SUCH_OBJECT_INT_VALUE ->
          "Check that "
              + quote(url.getBaseDN().toString())
              + " exists, and that NRBAC_LDAP_BIND_DN names an account that may see it.";
      case ResultCode.REFERRAL_INT_VALUE ->
          "Name the one server that takes writes for this base entry.";
      default ->
          url.getScheme().equals("ldaps")
              ? "Check that the server runs, and that its certificate is for this host name and is"
                  + " trusted (NRBAC_LDAP_CA_FILE)."
              : "Check that the server runs and can be reached.";
    };
  }

  @Override
  public void close() {
    closed = true;
    idle.clear();
    all.forEach(this::drop);
  }
}
