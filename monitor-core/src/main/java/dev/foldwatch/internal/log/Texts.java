package dev.foldwatch.internal.log;

import static java.lang.Math.min;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;

/** Opens text files as people save them. */
public final class Texts {
  private static final int SAMPLE = 1 << 16;

  private Texts() {}

  /**
   * Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Bytes that are none of
   * these are read as Windows-1252, which can only matter to names and comments.
   */
  public static BufferedReader reader(InputStream bytes) throws IOException {
    BufferedInputStream in = new BufferedInputStream(bytes, SAMPLE);
    in.mark(SAMPLE);
    byte[] sample = in.readNBytes(SAMPLE);
    in.reset();
    BufferedReader reader = new BufferedReader(new InputStreamReader(in, charset(sample)));
    reader.mark(1);
    if (reader.read() != '\uFEFF') {
      reader.reset();
    }
    return reader;
  }

  /** A whole file's text, or nothing if it has more than so many characters. */
  public static Optional<String> read(Path file, int longest) throws IOException {
    StringBuilder text = new StringBuilder();
    try (InputStream bytes = Files.newInputStream(file);
        Reader reader = reader(bytes)) {
      char[] buffer = new char[SAMPLE];
      for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
        if (text.append(buffer, 0, count).length() > longest) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(text.toString());
  }

  private static Charset charset(byte[] sample) {
    String head = HexFormat.of().formatHex(sample, 0, min(4, sample.length));
    if (head.matches("fffe0000|..000000|0000....")) {
      return Charset.forName(head.startsWith("0000") ? "UTF-32BE" : "UTF-32LE");
    }
    if (head.matches("(fffe|feff|..00|00..).*")) {
      return head.matches("(feff|00).*") ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    boolean broken =
        UTF_8
            .newDecoder()
            .decode(ByteBuffer.wrap(sample), java.nio.CharBuffer.allocate(SAMPLE), false)
            .isError();
    return broken ? Charset.forName("windows-1252") : UTF_8;
  }
}
