package dev.foldwatch.cli.internal.plan;

import dev.foldwatch.Branch;
import dev.foldwatch.internal.text.Numbers;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Writes the points of a branch diagram as CSV. */
final class BranchTable {
  private BranchTable() {}

  static void write(Writer out, List<Traced> curves, List<String> names, Reference reference)
      throws IOException {
    CSVPrinter table =
        new CSVPrinter(out, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get());
    table.printRecord(
        Stream.concat(
            Stream.of("method", "branch", "h", "principal", "fold", "norm", "error"),
            names.stream().map(BranchTable::text)));
    for (Traced traced : curves) {
      Branch curve = traced.curve();
      for (int point = 0; point < curve.size(); point++) {
        double[] y = curve.y(point);
        double error = reference.error(curve, point);
        Stream<Object> fixed =
            Stream.of(
                text(traced.method()),
                traced.number(),
                curve.h(point),
                point < curve.principalSize(),
                curve.folds().contains(point),
                Reference.norm(y),
                Double.isFinite(error) ? error : "");
        table.printRecord(Stream.concat(fixed, Arrays.stream(y).boxed()));
      }
    }
    table.flush();
  }

  /** Keeps a spreadsheet from taking a name for a formula. */
  private static String text(String name) {
    return Numbers.oneLine(name).strip().replaceFirst("^(?=[-+=@])", "'");
  }
}
