package dev.foldwatch.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine.Command;

class MainTest {
  static Stream<String> commands() {
    return Stream.of(Main.class.getAnnotation(Command.class).subcommands())
        .map(command -> command.getAnnotation(Command.class).name());
  }

  @ParameterizedTest
  @MethodSource("commands")
  void helpHasAnExampleOfItsOwnCommand(String command) {
    Outcome outcome = Outcome.of(command, "--help");
    assertThat(outcome.status()).isZero();
    assertThat(outcome.out()).containsSubsequence("Example:", "foldwatch " + command + " ");
  }

  @Test
  void noCommandListsTheCommands() {
    Outcome outcome = Outcome.of();
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains(commands().toList());
  }

  @Test
  void misspeltOptionGetsASuggestion() {
    Outcome outcome = Outcome.of("summary", "steps.jsonl", "--jsno");
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("Unknown option: '--jsno'", "--json", "summary --help");
  }
}
