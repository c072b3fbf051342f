package dev.foldwatch.cli.internal.trajectory;

import dev.foldwatch.internal.text.Numbers;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lines of a text that are not blank, each of bounded length, with a look ahead. */
final class Lines {
  static final int LONGEST = 4_000_000;

  private final String file;
  private final Reader reader;
  private final char[] buffer = new char[1 << 16];
  private final StringBuilder text = new StringBuilder();
  private final Deque<Line> ahead = new ArrayDeque<>();
  private int at;
  private int end;
  private long number;
  private boolean afterReturn;

  /** A line, and where it is. */
  record Line(String file, long number, String text) {
    IllegalArgumentException error(String message) {
      return new IllegalArgumentException(file + ", line " + number + ": " + message);
    }

    boolean isComment() {
      // A backtick starts the fence around a table that was pasted from Markdown.
      return "#%!`".indexOf(text.stripLeading().charAt(0)) >= 0
          && !text.startsWith("#N/A")
          && !text.matches("#[A-Z/0]+[!?].*");
    }
  }

  Lines(String file, Reader reader) {
    this.file = file;
    this.reader = reader;
  }

  /** Looks at the first lines: so many, or fewer if they are long. */
  List<Line> head(int count) throws IOException {
    long characters = 0;
    while (ahead.size() < count && (characters < LONGEST || ahead.size() < 3)) {
      Line line = read();
      if (line == null) {
        break;
      }
      characters += line.text.length();
      ahead.add(line);
    }
    return List.copyOf(ahead);
  }

  @Nullable Line next() throws IOException {
    return ahead.isEmpty() ? read() : ahead.remove();
  }

  private @Nullable Line read() throws IOException {
    while (readLine()) {
      if (!isEmpty()) {
        return new Line(file, number, text.toString());
      }
    }
    return null;
  }

  /** Spreadsheets save an empty row as its delimiters, and DOS ends a file with Ctrl-Z. */
  private boolean isEmpty() {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (!Character.isWhitespace(c) && ",;|\"\u001a\u00a0\ufeff".indexOf(c) < 0) {
        return false;
      }
    }
    return true;
  }

  private boolean readLine() throws IOException {
    text.setLength(0);
    number++;
    while (fill()) {
      if (afterReturn && buffer[at] == '\n') {
        at++;
      }
      int from = at;
      while (at < end && buffer[at] != '\n' && buffer[at] != '\r' && buffer[at] != 0) {
        at++;
      }
      if (text.append(buffer, from, at - from).length() > LONGEST) {
        throw error(
            "the line has more than "
                + Numbers.count(LONGEST, "character")
                + ". Save one row a line, with only the model's columns.");
      }
      afterReturn = at < end && buffer[at] == '\r';
      if (at < end) {
        if (buffer[at++] == 0) {
          throw error("this is not text. Unpack the file, or export it as CSV.");
        }
        return true;
      }
    }
    return !text.isEmpty();
  }

  private boolean fill() throws IOException {
    if (at == end) {
      at = 0;
      end = Math.max(0, reader.read(buffer));
    }
    return at < end;
  }

  private IllegalArgumentException error(String message) {
    return new Line(file, number, "").error(message);
  }
}
