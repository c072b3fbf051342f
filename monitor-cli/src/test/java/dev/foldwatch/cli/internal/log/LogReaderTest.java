package dev.foldwatch.cli.internal.log;

import static dev.foldwatch.cli.internal.SampleLog.integrator;
import static dev.foldwatch.cli.internal.SampleLog.run;
import static dev.foldwatch.cli.internal.SampleLog.step;
import static dev.foldwatch.cli.internal.SampleLog.summary;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foldwatch.cli.internal.Outcome;
import dev.foldwatch.cli.internal.SampleLog;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LogReaderTest {
  private static final Object CLEAN = summary("a", integrator("s", 5, 0));

  @TempDir Path folder;

  private Outcome summarise(Object... lines) throws IOException {
    return Outcome.of("summary", SampleLog.write(folder.resolve("steps.jsonl"), lines));
  }

  private static Log read(byte[] bytes, List<JsonNode> steps) throws IOException {
    InputStream in = new ByteArrayInputStream(bytes);
    return LogReader.read(Path.of("steps.jsonl"), in, (owner, step) -> steps.add(step.json()));
  }

  @Test
  void logCutAtAnyByteKeepsItsWholeRecordsAndIsNotClean() throws IOException {
    String whole = run("a") + "\n" + step("a", "s", 5) + "\n" + summary("a", integrator("s", 5, 1));
    for (int length = 0; length < whole.length(); length++) {
      List<JsonNode> steps = new ArrayList<>();
      String part = whole.substring(0, length);
      Log log = read(part.getBytes(UTF_8), steps);
      assertThat(steps).hasSize(length >= whole.lastIndexOf('\n') ? 1 : 0);
      assertThat(log.runs()).allMatch(Run::isCutOff);
      boolean betweenRecords = part.endsWith("\n") || whole.charAt(length) == '\n';
      assertThat(log.problems()).as(part).hasSize(betweenRecords ? 0 : 1);
    }
  }

  @Test
  void tornLastLineIsNamed() throws IOException {
    Outcome outcome = summarise(run("a"), CLEAN, "{\"type\":\"ru");
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.out()).contains("The last line is torn (line 3 of", "5 steps checked");
  }

  @Test
  void runAfterATornLineIsRead() throws IOException {
    assertThat(summarise(run("killed"), "{\"type\":\"step\",\"ru", run("a"), CLEAN).out())
        .contains("A line is torn or damaged (line 2 of", "2 runs, of which 1 clean.");
  }

  @Test
  void newerVersionIsReadButNotCalledClean() throws IOException {
    Outcome outcome = summarise(run("a").put("version", 2), CLEAN);
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.out()).contains("format version 2", "Upgrade Foldwatch", "5 steps checked");
    assertThat(summarise(run("a").put("version", 2), step("a", "s", 1).put("verdict", "new")).out())
        .contains("at least 1 step is undecided");
  }

  @Test
  void addedFieldsAndTypesAreIgnored() throws IOException {
    assertThat(summarise(run("a").put("host", "x"), "{\"type\":\"note\"}", CLEAN).status())
        .isZero();
  }

  @Test
  void logThatLostItsStartIsNotClean() throws IOException {
    assertThat(summarise(CLEAN).out()).startsWith("Not clean").contains("run record is missing");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1", "1.5", "\"many\"", "null", "1e30", "6"})
  void summaryWithImpossibleCountsIsDamaged(String count) throws IOException {
    String summary = "{\"type\":\"summary\",\"run\":\"a\",\"checked\":5,\"consistent\":%s}";
    assertThat(summarise(run("a"), summary.formatted(count)).out())
        .startsWith("Not clean")
        .contains("damaged (line 2");
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, false", "UTF-32LE, true"})
  void encodingsAndLineEndsMakeNoDifference(String charset, boolean mark) throws IOException {
    List<JsonNode> expected = new ArrayList<>();
    List<JsonNode> steps = new ArrayList<>();
    read(SampleLog.kept().getBytes(UTF_8), expected);
    String saved = (mark ? "\uFEFF" : "") + SampleLog.kept().replace("\n", "\r\n\r\n");
    assertThat(read(saved.getBytes(Charset.forName(charset)), steps).problems()).isEmpty();
    assertThat(steps).isNotEmpty().isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"t,x\n0,1", "{\n\"type\": \"run\"\n}", "{\"type\":\"Feature\"}", "[[[["})
  void otherFileIsRefused(String text) throws IOException {
    Outcome outcome = summarise(text);
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("is not a Foldwatch log: line 1").hasLineCount(1);
  }

  @ParameterizedTest
  @CsvSource({"1, is not a Foldwatch log", "0, longer than the limit of 64"})
  void endlessInputIsRefused(int lineEnds, String message) {
    InputStream endless =
        new InputStream() {
          private int count;

          @Override
          public int read() {
            return ++count % 80 < lineEnds ? '\n' : 'x';
          }
        };
    assertThatThrownBy(() -> LogReader.read(Path.of("pipe"), endless, (owner, step) -> {}))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(message);
  }

  @Test
  void folderGivesEachFinishedLogOnce() throws IOException {
    Path log = SampleLog.write(folder.resolve("a/part-0.jsonl"), run("a"), CLEAN);
    SampleLog.write(folder.resolve("_temporary/part-0.jsonl"), run("a"));
    SampleLog.write(folder.resolve("a/.part-1.jsonl"), run("a"));
    SampleLog.write(folder.resolve("runs.csv"), "run,steps");
    assertThat(LogFiles.find(List.of(folder, log))).containsExactly(log);
  }

  @Test
  void missingLogAndEmptyFolderAreBadInput() {
    assertThat(Outcome.of("summary", folder.resolve("none")).err()).contains("does not exist");
    assertThat(Outcome.of("summary", folder).err()).contains("holds no .jsonl file");
    assertThat(Outcome.of("summary", folder).status()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 11})
  void looseCountThatCannotBeTrueIsDamage(int loose) throws IOException {
    Outcome outcome = summarise(run("a"), summary("a", SampleLog.loose("s", loose, 9)));
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.out()).contains("torn or damaged (line 2 of");
  }

  @Test
  void looseStepsAreCountedThoughTheWorstIsNotNamed() throws IOException {
    Outcome outcome = summarise(run("a"), summary("a", integrator("s", 5, 0).put("loose", 2)));
    assertThat(outcome.status()).isZero();
    assertThat(outcome.out()).contains("5 steps checked: 5 consistent (2 loose).");
  }
}
