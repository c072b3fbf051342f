package dev.foldwatch.spark.internal;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import com.univocity.parsers.csv.UnescapedQuoteHandling;
import java.util.Arrays;
import java.util.List;

/** Splits lines into cells, with the parser and the settings that Spark's own CSV reader has. */
final class CsvCells {
  /** Spark's limit. The parser's own, 512, is too few for a large model. */
  private static final int MOST_COLUMNS = 20_480;

  private final CsvParser parser;

  CsvCells() {
    CsvParserSettings settings = new CsvParserSettings();
    settings.setCommentProcessingEnabled(false);
    settings.setUnescapedQuoteHandling(UnescapedQuoteHandling.STOP_AT_DELIMITER);
    settings.setMaxColumns(MOST_COLUMNS);
    settings.setMaxCharsPerColumn(-1);
    settings.setNullValue("");
    settings.setEmptyValue("");
    parser = new CsvParser(settings);
  }

  List<String> split(String line) {
    String[] cells = parser.parseLine(line);
    return cells == null ? List.of() : Arrays.asList(cells);
  }
}
