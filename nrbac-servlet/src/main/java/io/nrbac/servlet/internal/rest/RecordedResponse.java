package io.nrbac.servlet.internal.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import jakarta.ws.rs.core.Response;
import java.io.ByteArrayOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;

/** Takes what the filter or a login writes, as the REST framework must be the one to send it. */
final class RecordedResponse extends HttpServletResponseWrapper {
  private final Response.ResponseBuilder response = Response.status(SC_FORBIDDEN);
  private final ByteArrayOutputStream body = new ByteArrayOutputStream();
  private final PrintWriter writer = new PrintWriter(new OutputStreamWriter(body, UTF_8));

  RecordedResponse(HttpServletResponse real) {
    super(real);
  }

  Response toResponse() {
    writer.flush();
    return (body.size() == 0 ? response : response.entity(body.toByteArray())).build();
  }

  @Override
  public void setStatus(int status) {
    response.status(status);
  }

  @Override
  public void sendError(int status) {
    setStatus(status);
  }

  @Override
  public void sendError(int status, @Nullable String message) {
    setStatus(status);
  }

  @Override
  public void sendRedirect(String location) {
    response.status(SC_FOUND).header("Location", location);
  }

  @Override
  public void setHeader(String name, @Nullable String value) {
    response.header(name, null);
    addHeader(name, value);
  }

  @Override
  public void addHeader(String name, @Nullable String value) {
    response.header(name, value);
  }

  @Override
  public void setContentType(@Nullable String type) {
    response.type(type);
  }

  @Override
  public void setContentLength(int length) {}

  @Override
  public void flushBuffer() {}

  @Override
  public PrintWriter getWriter() {
    return writer;
  }

  @Override
  public ServletOutputStream getOutputStream() {
    return new ServletOutputStream() {
      @Override
      public void write(int octet) {
        body.write(octet);
      }

      @Override
      public boolean isReady() {
        return true;
      }

      @Override
      public void setWriteListener(WriteListener listener) {
        throw new IllegalStateException("A denial is written at once.");
      }
    };
  }
}
