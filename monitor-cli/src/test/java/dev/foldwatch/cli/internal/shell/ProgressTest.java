package dev.foldwatch.cli.internal.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ProgressTest {
  private static String drawn(Duration quiet) throws IOException {
    StringWriter terminal = new StringWriter();
    try (Progress progress = Progress.drawn(new PrintWriter(terminal), "Reading", 10, quiet)) {
      progress.track(new ByteArrayInputStream(new byte[10])).readAllBytes();
    }
    return terminal.toString();
  }

  @Test
  void longWorkGetsABarThatIsWipedAtTheEnd() throws IOException {
    assertThat(drawn(Duration.ZERO)).contains("Reading 100%").doesNotContain("\n").endsWith(" \r");
  }

  @Test
  void shortWorkGetsNone() throws IOException {
    assertThat(drawn(Duration.ofDays(1))).isEmpty();
  }
}
