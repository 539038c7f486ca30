package io.nrbac.ldap;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.store.StoreException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import javax.net.SocketFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/**
 * Makes TLS sockets on which the JDK checks the certificate's host name. The SDK's own verifier is
 * not used, as it passes any name on a loopback address, where a tunnel may well end.
 */
final class CheckedSockets extends SocketFactory {
  private final SSLSocketFactory tls;

  private CheckedSockets(SSLSocketFactory tls) {
    this.tls = tls;
  }

  /** Null stands for the JVM's trusted certificates. */
  static SocketFactory trusting(@Nullable Path pemFile) {
    try {
      if (pemFile == null) {
        return new CheckedSockets(SSLContext.getDefault().getSocketFactory());
      }
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(read(pemFile));
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trust.getTrustManagers(), null);
      return new CheckedSockets(context.getSocketFactory());
    } catch (GeneralSecurityException | IOException e) {
      throw new StoreException(
          "The certificates to trust cannot be read from "
              + (pemFile == null ? "the JVM" : quote(pemFile.toString()))
              + ". Give a PEM file with the server's authority.",
          e);
    }
  }

  private static KeyStore read(Path pemFile) throws GeneralSecurityException, IOException {
    KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
    trusted.load(null, null);
    try (InputStream in = Files.newInputStream(pemFile)) {
      for (Certificate certificate :
          CertificateFactory.getInstance("X.509").generateCertificates(in)) {
        trusted.setCertificateEntry("authority" + trusted.size(), certificate);
      }
    }
    if (trusted.size() == 0) {
      throw new CertificateException("The file has no certificate.");
    }
    return trusted;
  }

  @Override
  public Socket createSocket() throws IOException {
    return checking(tls.createSocket());
  }

  @Override
  public Socket createSocket(String host, int port) throws IOException {
    return checking(tls.createSocket(host, port));
  }

  @Override
  public Socket createSocket(InetAddress host, int port) throws IOException {
    return checking(tls.createSocket(host, port));
  }

  @Override
  public Socket createSocket(String host, int port, InetAddress local, int localPort)
      throws IOException {
    return checking(tls.createSocket(host, port, local, localPort));
  }

  @Override
  public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort)
      throws IOException {
    return checking(tls.createSocket(host, port, local, localPort));
  }

  private static Socket checking(Socket socket) {
    SSLSocket secure = (SSLSocket) socket;
    SSLParameters parameters = secure.getSSLParameters();
    parameters.setEndpointIdentificationAlgorithm("LDAPS");
    secure.setSSLParameters(parameters);
    return secure;
  }
}
