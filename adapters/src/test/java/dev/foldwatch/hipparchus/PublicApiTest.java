package dev.foldwatch.hipparchus;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The libraries' API is a promise. A line may be added to its list, but never changed or removed.
 */
class PublicApiTest {
  private static Stream<String> signatures(Class<?> type) {
    if (!Modifier.isPublic(type.getModifiers())) {
      return Stream.empty();
    }
    Stream<String> members =
        Stream.<java.lang.reflect.Member[]>of(
                type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
            .flatMap(Arrays::stream)
            .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
            .map(Object::toString);
    return Stream.concat(
        members, Arrays.stream(type.getDeclaredClasses()).flatMap(PublicApiTest::signatures));
  }

  @Test
  void isExactlyWhatIsListedAndShowsNoInternals() throws Exception {
    List<String> found = new ArrayList<>();
    for (String folder :
        List.of(
            "../monitor-core/src/main/java/dev/foldwatch",
            "src/main/java/dev/foldwatch/hipparchus")) {
      for (String file :
          new File(folder).list((parent, name) -> name.matches("[A-Z]\\w*\\.java"))) {
        String name =
            (folder + "/" + file).replaceAll(".*main/java/|\\.java$", "").replace('/', '.');
        signatures(Class.forName(name))
            .map(line -> line.replaceAll("public |abstract |java\\.lang\\.|dev\\.foldwatch\\.", ""))
            .forEach(found::add);
      }
    }
    Collections.sort(found);
    Files.write(Path.of("target/public-api.txt"), found);
    assertThat(found).noneMatch(line -> line.contains("internal."));
    assertThat(found)
        .as("target/public-api.txt")
        .isEqualTo(Files.readAllLines(Path.of("src/test/resources/public-api.txt")));
  }
}
