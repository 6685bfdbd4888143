package org.bellnet.io;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.bellnet.mdp.InputException;
import org.bellnet.mdp.internal.Limits;
import org.jspecify.annotations.Nullable;

/** The bytes of a file or stream, unpacked if gzipped, with their start to look at beforehand. */
final class Input {
  /** Makes something of an input. The options put the input's name before each notice. */
  interface Parser<T> {
    T parse(Input input, ReadOptions options) throws IOException;
  }

  private static final int HEAD_BYTES = 1 << 16;

  private final String name;
  private final ReadOptions options;
  private InputStream stream;
  private @Nullable Path plainFile;
  private byte[] head;

  private Input(InputStream raw, @Nullable Path file, String name, ReadOptions options)
      throws IOException {
    this.name = name;
    this.options = options;
    plainFile = file;
    stream = new BufferedInputStream(new Borrowed(raw), HEAD_BYTES);
    head = peek(stream);
    if (startsWith("\u001f\u008b")) {
      plainFile = null;
      stream = new BufferedInputStream(new GZIPInputStream(stream, HEAD_BYTES), HEAD_BYTES);
      head = peek(stream);
    }
  }

  /** Parses a file, and puts {@code name} before every refusal. */
  static <T> T read(Path file, String name, ReadOptions options, Parser<T> parser)
      throws IOException {
    if (Files.isDirectory(file)) {
      throw new InputException(name + ": this is a folder, not a file");
    }
    boolean seekable =
        Files.isRegularFile(file) && file.getFileSystem() == FileSystems.getDefault();
    try (InputStream raw = open(file, name)) {
      return read(raw, seekable ? file : null, name, options, parser);
    }
  }

  static <T> T read(InputStream raw, String name, ReadOptions options, Parser<T> parser)
      throws IOException {
    return read(raw, null, name, options, parser);
  }

  private static <T> T read(
      InputStream raw, @Nullable Path file, String name, ReadOptions options, Parser<T> parser)
      throws IOException {
    ReadOptions named = options.withNotices(notice -> options.notice(name + ": " + notice));
    try {
      try {
        Input input = new Input(raw, file, name, named);
        if (input.head.length == 0) {
          throw new InputException("the file is empty");
        }
        return parser.parse(input, named);
      } catch (UncheckedIOException e) {
        throw e.getCause();
      } catch (OutOfMemoryError e) {
        // Claimed sizes are checked beforehand. This is for what shows its size only as it is read.
        throw Limits.outOfRoom("it ran out while reading");
      }
    } catch (InputException e) {
      throw new InputException(name + ": " + e.getMessage(), e);
    } catch (ZipException | EOFException e) {
      String detail = e.getMessage() == null ? "" : " (" + e.getMessage() + ")";
      throw new InputException(name + ": the file is damaged or cut short" + detail, e);
    }
  }

  String name() {
    return name;
  }

  /** Returns whether the first bytes are these characters. */
  boolean startsWith(String magic) {
    int length = Math.min(head.length, magic.length());
    return new String(head, 0, length, StandardCharsets.ISO_8859_1).equals(magic);
  }

  /** Returns the start of the text, which may stop within a line. */
  String textHead() {
    return TextDecoder.preview(head, options.encoding);
  }

  Reader text() throws IOException {
    return TextDecoder.open(stream, head, options);
  }

  /** Opens the input as an archive. One that cannot be read out of order goes through a file. */
  Archive archive() throws IOException {
    FormatGuess.refuseForeign(this);
    if (!startsWith("PK")) {
      throw new InputException("this is not a NumPy .npz archive");
    }
    if (plainFile != null) {
      return new Archive(plainFile, ZipFile.OPEN_READ);
    }
    Path copy = Files.createTempFile("bellnet", ".npz");
    try {
      try (OutputStream out = Files.newOutputStream(copy)) {
        stream.transferTo(out);
      }
      return new Archive(copy, ZipFile.OPEN_READ | ZipFile.OPEN_DELETE);
    } catch (IOException e) {
      Files.deleteIfExists(copy);
      throw e;
    }
  }

  private static InputStream open(Path file, String name) throws IOException {
    try {
      return Files.newInputStream(file);
    } catch (AccessDeniedException e) {
      throw new InputException(name + ": cannot read, as permission is denied", e);
    } catch (FileSystemException e) {
      throw new InputException(name + ": no such file", e);
    }
  }

  private static byte[] peek(InputStream buffered) throws IOException {
    buffered.mark(HEAD_BYTES);
    byte[] start = buffered.readNBytes(HEAD_BYTES);
    buffered.reset();
    return start;
  }

  /** A stream that its owner closes. */
  private static final class Borrowed extends FilterInputStream {
    Borrowed(InputStream in) {
      super(in);
    }

    /** Gzip looks for a further member only if this is positive, and a pipe cannot tell. */
    @Override
    public int available() {
      return 1;
    }

    @Override
    public void close() {}
  }
}
