package dev.foldwatch.cli.internal.trajectory;

import java.util.ArrayList;
import java.util.List;

/**
 * What separates the cells of a line, in the order in which they are tried. CSV libraries neither
 * split at runs of spaces nor bound a line, and here each line may have to be tried several ways.
 */
enum Delimiter {
  TAB('\t'),
  SEMICOLON(';'),
  BAR('|'),
  COMMA(','),
  SPACES(' ');

  static final int MOST_COLUMNS = 100_000;

  private final char mark;

  Delimiter(char mark) {
    this.mark = mark;
  }

  /** The cells without their quotes and padding. It stops at one more than the limit. */
  List<String> split(String line) {
    String text = this == SPACES ? Decimals.plain(line).replace('\t', ' ') : line;
    List<String> cells = new ArrayList<>();
    for (int at = 0; at <= text.length() && cells.size() <= MOST_COLUMNS; ) {
      while (at < text.length() && text.charAt(at) == ' ') {
        at++;
      }
      int closing = text.startsWith("\"", at) ? closingQuote(text, at) : -1;
      int next = text.indexOf(mark, Math.max(at, closing));
      int end = next < 0 ? text.length() : next;
      String cell =
          closing < 0
              ? text.substring(at, end)
              : text.substring(at + 1, closing).replace("\"\"", "\"")
                  + text.substring(closing + 1, end);
      cells.add(Decimals.plain(cell));
      at = end + 1;
    }
    return cells;
  }

  private static int closingQuote(String text, int opening) {
    int quote = text.indexOf('"', opening + 1);
    while (quote >= 0 && text.startsWith("\"", quote + 1)) {
      quote = text.indexOf('"', quote + 2);
    }
    return quote;
  }

  /** The number of cells, less the empty ones at the end. */
  static int filled(List<String> cells) {
    int count = cells.size();
    while (count > 0 && cells.get(count - 1).isEmpty()) {
      count--;
    }
    return count;
  }
}
