package io.nrbac.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.nrbac.text.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The one place where bytes become text. It honours byte-order marks, recognizes UTF-16, reads
 * UTF-8 otherwise, and never guesses a code page or replaces a character. Every failure, also of
 * I/O, is an {@link InputException} that names the source. Not thread-safe.
 */
public final class TextInput extends Reader {
  /** The most bytes that a file which is read whole may have. */
  public static final long MAX_FILE_BYTES = 256L << 20;

  private static final int MAX_LINE = 1 << 20;

  private final String source;
  private final InputStream in;
  private final @Nullable Charset stated;
  private final long maxBytes;
  private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).flip();
  private final CharBuffer chars = CharBuffer.allocate(1 << 16).flip();
  private @Nullable CharsetDecoder decoder;
  private long bytesRead;
  private boolean ended;
  private boolean notUtf8;
  private int lineBreaks;
  private char previous;
  private boolean midLineBreak;

  private TextInput(String source, InputStream in, @Nullable Charset stated, long maxBytes) {
    this.source = source;
    this.in = in;
    this.stated = stated;
    this.maxBytes = maxBytes;
  }

  /**
   * Opens a file of at most {@link #MAX_FILE_BYTES}. The encoding counts if the file marks none.
   */
  public static TextInput of(Path file, @Nullable Charset encoding) {
    if (file.toFile().length() > MAX_FILE_BYTES) {
      throw tooLarge(file.toString());
    }
    return of(file.toString(), open(file), encoding);
  }

  /** Reads a stream of at most {@link #MAX_FILE_BYTES}, and closes it when closed. */
  public static TextInput of(String source, InputStream in, @Nullable Charset encoding) {
    return new TextInput(source, in, encoding, MAX_FILE_BYTES);
  }

  /** Reads a stream of any length, for callers that keep one line at a time. */
  public static TextInput streaming(String source, InputStream in, @Nullable Charset encoding) {
    return new TextInput(source, in, encoding, Long.MAX_VALUE);
  }

  /** Opens a file's bytes, or says plainly why not. */
  public static InputStream open(Path file) {
    try {
      if (Files.isDirectory(file)) {
        throw new InputException(file.toString(), 0, "This is a folder. Name a file in it.");
      }
      return Files.newInputStream(file);
    } catch (NoSuchFileException e) {
      throw new InputException(file.toString(), 0, "There is no such file. Check the path.");
    } catch (AccessDeniedException e) {
      throw new InputException(
          file.toString(), 0, "This file may not be read. Check its permissions.");
    } catch (IOException e) {
      throw unreadable(file.toString(), e);
    }
  }

  /** Returns the name that messages give this input. */
  public String source() {
    return source;
  }

  /** Returns the next line without its LF, CRLF or CR, or null at the end. */
  public @Nullable String readLine() {
    StringBuilder line = new StringBuilder();
    while (hasNext()) {
      char c = next();
      if (c == '\r' || c == '\n') {
        midLineBreak = c == '\r';
        return line.toString();
      }
      line.append(c);
      if (line.length() > MAX_LINE) {
        throw problem(
            "This line has over a million characters. Check that this is the right file.");
      }
    }
    return line.isEmpty() ? null : line.toString();
  }

  /** Hands over each line with its number, and notes the action's complaints at that line. */
  public void forEachLine(Problems problems, ObjIntConsumer<String> action) {
    int number = 0;
    for (String line = readLine(); line != null; line = readLine()) {
      String text = line;
      int at = ++number;
      problems.attempt(source, at, () -> action.accept(text, at));
    }
  }

  @Override
  public int read(char[] into, int offset, int length) {
    if (length > 0 && !hasNext()) {
      return -1;
    }
    int count = Math.min(length, chars.remaining());
    for (int i = 0; i < count; i++) {
      into[offset + i] = next();
    }
    return count;
  }

  /** Tells whether more text is at hand, so that reading would not wait. */
  @Override
  public boolean ready() {
    return chars.remaining() > (midLineBreak ? 1 : 0);
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw unreadable(source, e);
    }
  }

  private boolean hasNext() {
    if (midLineBreak && (chars.hasRemaining() || fill()) && chars.get(chars.position()) == '\n') {
      next();
    }
    midLineBreak = false;
    return chars.hasRemaining() || fill();
  }

  private char next() {
    char c = chars.get();
    if (c == 0) {
      throw problem("This is not a text file. Save it as plain text in UTF-8.");
    }
    if (c == '\r' || (c == '\n' && previous != '\r')) {
      lineBreaks++;
    }
    previous = c;
    return c;
  }

  private boolean fill() {
    if (decoder == null) {
      while (bytes.remaining() < 4 && !ended) {
        readBytes();
      }
      decoder = detect().newDecoder();
    }
    chars.clear();
    refuseUtf8(decoder.charset());
    CoderResult result = decoder.decode(bytes, chars, ended);
    while (chars.position() == 0 && result.isUnderflow() && !ended) {
      readBytes();
      refuseUtf8(decoder.charset());
      result = decoder.decode(bytes, chars, ended);
    }
    chars.flip();
    // Text before a bad byte is handed out first, so that the line number is the bad byte's.
    if (!chars.hasRemaining() && result.isError()) {
      throw problem(
          "This is not "
              + decoder.charset()
              + " text. Save the file as UTF-8, or name its encoding, as in --encoding GBK or"
              + " --encoding windows-1252.");
    }
    return chars.hasRemaining();
  }

  /** One encoding is stated for all files of an import, and would garble a UTF-8 one among them. */
  private void refuseUtf8(Charset charset) {
    if (notUtf8 || charset.name().startsWith("UTF-")) {
      return;
    }
    CharBuffer text = CharBuffer.allocate(bytes.remaining());
    notUtf8 = UTF_8.newDecoder().decode(bytes.duplicate(), text, ended).isError();
    if (!notUtf8 && text.flip().chars().anyMatch(c -> c > 0x7F)) {
      throw new InputException(
          source,
          0,
          "This reads as UTF-8, and as "
              + charset
              + " its names may be garbled. Leave out --encoding, or save this file as UTF-8 with a"
              + " byte-order mark.");
    }
  }

  private Charset detect() {
    for (String name : List.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")) {
      Charset charset = Charset.forName(name);
      ByteBuffer mark = charset.encode("\uFEFF");
      if (bytes.remaining() >= mark.remaining() && bytes.slice(0, mark.remaining()).equals(mark)) {
        bytes.position(mark.remaining());
        return charset;
      }
    }
    if (bytes.remaining() >= 4 && bytes.get(0) == 'P' && bytes.get(1) == 'K' && bytes.get(2) == 3) {
      throw new InputException(
          source, 0, "This is a workbook or a zip file. Save the sheet as CSV.");
    }
    if (stated != null) {
      return stated;
    }
    // Text has no NUL, so one among the first bytes is half of a UTF-16 character.
    if (bytes.remaining() >= 2 && (bytes.get(0) == 0) != (bytes.get(1) == 0)) {
      return bytes.get(0) == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    return UTF_8;
  }

  private void readBytes() {
    bytes.compact();
    try {
      byte[] chunk = new byte[bytes.remaining()];
      int count = in.read(chunk);
      ended = count < 0;
      bytes.put(chunk, 0, Math.max(count, 0));
      bytesRead += Math.max(count, 0);
    } catch (IOException e) {
      throw unreadable(source, e);
    } finally {
      bytes.flip();
    }
    if (bytesRead > maxBytes) {
      throw tooLarge(source);
    }
  }

  private InputException problem(String message) {
    return new InputException(source, lineBreaks + 1, message);
  }

  private static InputException tooLarge(String source) {
    return new InputException(source, 0, "A file may have at most 256 MB. Split it into several.");
  }

  private static InputException unreadable(String source, IOException cause) {
    return new InputException(source, 0, "This cannot be read: " + cause.getMessage());
  }
}
