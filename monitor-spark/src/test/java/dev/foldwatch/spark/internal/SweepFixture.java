package dev.foldwatch.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foldwatch.cli.internal.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.io.TempDir;

/** Runs commands in a temporary folder, asserts their exit statuses, and reads their output. */
abstract class SweepFixture {
  @TempDir Path folder;

  static SparkSession start(String master, int partitions) {
    return SparkSession.builder()
        .master(master)
        .config("spark.ui.enabled", false)
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.sql.shuffle.partitions", partitions)
        .config("spark.executor.extraClassPath", System.getProperty("java.class.path"))
        .getOrCreate();
  }

  Path file(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  String sweep(int status, Object input, Object model, String method, String... more) {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text);
    Stream<Object> args =
        Stream.of(input, "--model", model, "--method", method, "-o", folder.resolve("out"));
    int actual =
        SweepCommand.run(
            out,
            out,
            Stream.concat(args.map(String::valueOf), Stream.of(more)).toArray(String[]::new));
    assertThat(actual).as(text.toString()).isEqualTo(status);
    return text.toString();
  }

  static String foldwatch(int status, Object... args) {
    StringWriter text = new StringWriter();
    int actual =
        Main.run(
            new PrintWriter(text),
            new PrintWriter(text),
            Stream.of(args).map(String::valueOf).toArray(String[]::new));
    assertThat(actual).as(text.toString()).isEqualTo(status);
    return text.toString();
  }

  /** Runs a command of the review on the sweep's logs. */
  String review(int status, Object... args) throws IOException {
    return foldwatch(status, Stream.concat(Stream.of(args), parts("logs").stream()).toArray());
  }

  List<Path> parts(String name) throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("out").resolve(name))) {
      return files.filter(file -> file.getFileName().toString().startsWith("part-")).toList();
    }
  }

  Map<String, CSVRecord> table() throws IOException {
    return CSVFormat.DEFAULT
        .builder()
        .setHeader()
        .get()
        .parse(new StringReader(Files.readString(parts("runs").get(0))))
        .stream()
        .collect(Collectors.toMap(row -> row.get("run"), row -> row));
  }
}
