package dev.foldwatch.cli.internal.log;

import java.io.IOException;
import java.io.Reader;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Splits text into lines. Unlike a BufferedReader, it gives up on a line that never ends. */
final class Lines {
  private final Reader text;
  private final String source;
  private final int longest;
  private final char[] buffer = new char[1 << 16];
  private int position;
  private int filled;
  private long number;
  private boolean afterReturn;

  Lines(Reader text, String source, int longest) {
    this.text = text;
    this.source = source;
    this.longest = longest;
  }

  /** The next line without its ending, or null after the last. */
  @Nullable String next() throws IOException {
    StringBuilder line = new StringBuilder();
    while (fill()) {
      if (afterReturn && buffer[position] == '\n') {
        position++;
      }
      afterReturn = false;
      int start = position;
      while (position < filled && buffer[position] != '\n' && buffer[position] != '\r') {
        position++;
      }
      if (position - start > longest - line.length()) {
        throw new IOException(
            String.format(
                Locale.ROOT,
                "Line %d of %s is longer than the limit of %,d characters. Check that the file is"
                    + " a Foldwatch log, or remove that line.",
                number + 1,
                source,
                longest));
      }
      line.append(buffer, start, position - start);
      if (position < filled) {
        afterReturn = buffer[position++] == '\r';
        number++;
        return line.toString();
      }
    }
    if (line.isEmpty()) {
      return null;
    }
    number++;
    return line.toString();
  }

  /** The number of the line that was returned last, counted from 1. */
  long number() {
    return number;
  }

  private boolean fill() throws IOException {
    if (position == filled) {
      position = 0;
      filled = Math.max(0, text.read(buffer));
    }
    return position < filled;
  }
}
