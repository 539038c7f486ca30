package io.nrbac.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.nrbac.PolicyDocument;
import io.nrbac.review.Paging;
import io.nrbac.text.InputException;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.Part;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.Charset;
import java.util.Base64;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.function.IntFunction;

/** Keeps uploaded files in the HTTP session between their preview and their import. */
final class Uploads {
  static final int MAX_BYTES = 8 << 20;

  private static final String KEY = "io.nrbac.console.upload";

  /**
   * The id tells the upload that was previewed from a later one in another tab. It is serializable
   * so that the HTTP sessions of version 0.1.0, which held it as an object, still open.
   */
  private record Upload(
      String id, String user, String encoding, String admin, Map<String, String> base64ByName)
      implements Serializable {
    /** One value a line, because a session store that writes JSON accepts little but strings. */
    String encode() {
      StringJoiner lines = new StringJoiner("\n");
      List.of(id, user, encoding, admin).forEach(text -> lines.add(URLEncoder.encode(text, UTF_8)));
      base64ByName.forEach((name, bytes) -> lines.add(URLEncoder.encode(name, UTF_8)).add(bytes));
      return lines.toString();
    }

    static Upload decode(String text) {
      String[] lines = text.split("\n", -1);
      IntFunction<String> line = index -> URLDecoder.decode(lines[index], UTF_8);
      Map<String, String> files = new LinkedHashMap<>();
      for (int i = 4; i < lines.length; i += 2) {
        files.put(line.apply(i), lines[i + 1]);
      }
      return new Upload(line.apply(0), line.apply(1), line.apply(2), line.apply(3), files);
    }

    PolicyDocument read() {
      PolicyDocument.Builder builder =
          PolicyDocument.builder()
              .admin(admin.isEmpty() ? null : admin)
              .encoding(
                  encoding.matches("GB18030|windows-1252") ? Charset.forName(encoding) : null);
      base64ByName.forEach(
          (name, bytes) ->
              builder.add(
                  name,
                  new ByteArrayInputStream(Base64.getDecoder().decode(bytes)),
                  PolicyDocument.Format.of(name)));
      return builder.build();
    }
  }

  private Uploads() {}

  /** Before any field is read, as one that cannot be would only look like a missing token. */
  static void requireReadable(Call call) {
    if (Objects.toString(call.request.getContentType(), "").startsWith("multipart/")) {
      parts(call);
    }
  }

  /** Checks the files, keeps them, and returns their id. */
  static String keep(Call call) {
    Map<String, String> files = new LinkedHashMap<>();
    List<Part> parts =
        parts(call).stream()
            .filter(part -> !Objects.toString(part.getSubmittedFileName(), "").isEmpty())
            .toList();
    if (parts.isEmpty() || parts.stream().mapToLong(Part::getSize).sum() > MAX_BYTES) {
      throw unreadable();
    }
    for (Part part : parts) {
      try (InputStream in = part.getInputStream()) {
        String name = part.getSubmittedFileName();
        files.put(
            files.containsKey(name) ? files.size() + "-" + name : name,
            Base64.getEncoder().encodeToString(in.readAllBytes()));
      } catch (IOException e) {
        throw unreadable();
      }
    }
    Upload upload =
        new Upload(
            UUID.randomUUID().toString(),
            call.session().user(),
            call.get("f-encoding"),
            call.get("f-admin").strip(),
            files);
    call.session().administration().dryRun(upload.read(), Paging.first(1));
    call.request.getSession().setAttribute(KEY, upload.encode());
    return upload.id();
  }

  static PolicyDocument kept(Call call) {
    Object kept = call.request.getSession().getAttribute(KEY);
    if ((kept instanceof String text ? Upload.decode(text) : kept) instanceof Upload upload
        && upload.id().equals(call.get("name"))
        && upload.user().equals(call.session().user())) {
      return upload.read();
    }
    throw new Failure(
        HttpServletResponse.SC_NOT_FOUND,
        "NOT_FOUND",
        "These files are no longer here. Upload them again.");
  }

  static void forget(Call call) {
    call.request.getSession().removeAttribute(KEY);
  }

  private static Collection<Part> parts(Call call) {
    if (call.request.getContentLengthLong() > 2L * MAX_BYTES) {
      throw unreadable();
    }
    try {
      return call.request.getParts();
    } catch (IOException | ServletException | IllegalStateException e) {
      call.request
          .getServletContext()
          .log(
              "The console could not read an upload. Has its servlet a multipart-config? "
                  + e.getClass().getName());
      throw unreadable();
    }
  }

  private static InputException unreadable() {
    return new InputException("The upload could not be read. Choose files of at most 8 MB in all.");
  }
}
