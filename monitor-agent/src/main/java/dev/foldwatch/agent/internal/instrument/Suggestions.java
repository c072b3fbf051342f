package dev.foldwatch.agent.internal.instrument;

import static java.lang.Math.min;

import dev.foldwatch.agent.internal.hookfile.HookCheck;
import dev.foldwatch.agent.internal.hookfile.StepMethod;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.bytebuddy.description.type.TypeDescription;

/** Explains why a step method stayed silent, and names the nearest methods that do exist. */
final class Suggestions {
  private static final int SHOWN = 5;
  private static final int CLASSES = 4;

  private Suggestions() {}

  static String explain(StepMethod step, boolean matched, Class<?>[] loaded) {
    List<TypeDescription> classes =
        Arrays.stream(loaded)
            .filter(
                type ->
                    HostClass.isHosts(type.getClassLoader())
                        && !type.isHidden()
                        && !type.isArray()
                        && !type.getName().startsWith("dev.foldwatch."))
            .sorted(
                Comparator.comparingInt(type -> classDistance(type.getName(), step.className())))
            .limit(CLASSES)
            .map(TypeDescription.ForLoadedType::of)
            .toList();
    boolean found = !classes.isEmpty() && classes.get(0).getName().equals(step.className());
    List<String> nearest =
        classes.stream()
            .limit(found && !matched ? 1 : CLASSES)
            .flatMap(Suggestions::methods)
            .sorted(
                Comparator.comparingInt(
                    other ->
                        distance(other.name(), step.name())
                            + classDistance(other.className(), step.className()) / 2))
            .map(StepMethod::toString)
            .distinct()
            .limit(SHOWN)
            .toList();
    String reason =
        matched
            ? step + " was never called."
            : found
                ? step.className() + " has no method that matches " + step + "."
                : "the class " + step.className() + " was never loaded.";
    return reason
        + (nearest.isEmpty() ? "" : " The nearest methods are " + String.join("; ", nearest) + ".")
        + " The discover option lists likely ones.";
  }

  private static Stream<StepMethod> methods(TypeDescription type) {
    try {
      return HookCheck.methods(type)
          .filter(method -> !method.isSynthetic())
          .map(StepMethod::of)
          .toList()
          .stream();
    } catch (LinkageError unresolvable) {
      return Stream.empty();
    }
  }

  /** A wrong package counts for less than a wrong name. */
  private static int classDistance(String one, String other) {
    return (one.equals(other) ? 0 : 1)
        + distance(one.replaceFirst(".*[.$]", ""), other.replaceFirst(".*[.$]", ""));
  }

  /** The number of edits between two names. */
  private static int distance(String one, String other) {
    int[] row = IntStream.rangeClosed(0, other.length()).toArray();
    for (int i = 1; i <= one.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j < row.length; j++) {
        int replaced = diagonal + (one.regionMatches(true, i - 1, other, j - 1, 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = min(replaced, 1 + min(row[j], row[j - 1]));
      }
    }
    return row[other.length()];
  }
}
