package dev.foldwatch.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What hooks in Java are written against. A line may be added to its list, but never changed. */
class PublicApiTest {
  @Test
  void isExactlyWhatIsListed() throws Exception {
    List<String> found =
        Stream.of(StepHook.class, StepHook.Exit.class, StepHook.Steps.class, Members.class)
            .flatMap(type -> Arrays.stream(type.getDeclaredMethods()))
            .filter(method -> Modifier.isPublic(method.getModifiers()))
            .map(
                method ->
                    method.toString().replaceAll("public |java\\.lang\\.|dev\\.foldwatch\\.", ""))
            .sorted()
            .toList();
    Files.write(Path.of("target/public-api.txt"), found);
    assertThat(found)
        .as("target/public-api.txt")
        .isEqualTo(Files.readAllLines(Path.of("src/test/resources/public-api.txt")));
  }
}
