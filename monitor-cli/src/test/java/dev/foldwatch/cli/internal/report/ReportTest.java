package dev.foldwatch.cli.internal.report;

import static dev.foldwatch.cli.internal.SampleLog.run;
import static dev.foldwatch.cli.internal.SampleLog.step;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foldwatch.cli.internal.Outcome;
import dev.foldwatch.cli.internal.SampleLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  @TempDir Path folder;

  private String page(Path log) throws IOException {
    Path page = folder.resolve("new/report.html");
    assertThat(Outcome.of("report", log, "-o", page).status()).isEqualTo(1);
    return Files.readString(page);
  }

  private static JsonNode data(String page) throws IOException {
    String start = "type=\"application/json\">";
    int from = page.indexOf(start) + start.length();
    return SampleLog.parse(page.substring(from, page.indexOf("</script>", from)));
  }

  @Test
  void pageBeginsWithTheVerdictAndNeedsNoOtherFile() throws IOException {
    assertThat(page(SampleLog.kept(folder)))
        .contains("<h1>Not clean:", "default-src 'none'")
        .doesNotContain("http:", "https:", " src=", "@import", "{{");
  }

  @Test
  void usersTextStaysInsideTheData() throws IOException {
    String page = page(SampleLog.hostile(folder));
    assertThat(page).doesNotContain("<img", "<!--");
    assertThat(data(page).at("/summary/problems/0").asText()).isEqualTo(SampleLog.HOSTILE);
  }

  @Test
  void oneBadIntegratorDoesNotCrowdOutAnother() throws IOException {
    Stream<Object> flood = IntStream.rangeClosed(1, 100_050).mapToObj(k -> step("a", "flood", k));
    Object[] lines =
        Stream.of(Stream.of(run("a")), flood, Stream.of(step("a", "late", 7)))
            .flatMap(part -> part)
            .toArray();
    JsonNode steps = data(page(SampleLog.write(folder.resolve("steps.jsonl"), lines))).get("steps");
    assertThat(steps.size()).isEqualTo(100_002);
    assertThat(steps.get(100_001).get(1).asInt()).isEqualTo(7);
  }

  @Test
  void logIsNeverOverwritten() throws IOException {
    Path log = Files.writeString(folder.resolve("steps.log"), SampleLog.kept());
    Outcome outcome = Outcome.of("report", log, "-o", folder.resolve("./steps.log"));
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(log).hasContent(SampleLog.kept());
  }

  @Test
  void badLogLeavesAnEarlierPageAlone() throws IOException {
    Path page = Files.writeString(folder.resolve("report.html"), "earlier");
    Path table = Files.writeString(folder.resolve("run.csv"), "t,x");
    assertThat(Outcome.of("report", table, "-o", page).status()).isEqualTo(2);
    assertThat(page).hasContent("earlier");
  }

  @Test
  void unwritablePageIsBadInput() throws IOException {
    Path log = SampleLog.kept(folder);
    assertThat(Outcome.of("report", log, "-o", folder).err()).contains("is a folder");
    assertThat(Outcome.of("report", log, "-o", log.resolve("report.html")).err())
        .contains("cannot be written", "writable folder");
  }
}
