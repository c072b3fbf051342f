package dev.foldwatch.agent.internal.discover;

import dev.foldwatch.agent.internal.hookfile.Call;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The last call of a model-shaped method on one thread. */
final class ModelUse {
  final Site site;

  /** The object that was called, or for a static method its class. */
  Object target = Object.class;

  @Nullable Object[] arguments = {};

  /** The length of what it returned, if that is an array. */
  int returned;

  /** When that call and the one before it ended, in the thread's count of model calls. */
  long tick;

  long tickBefore;

  ModelUse(Site site) {
    this.site = site;
  }

  /** The length of its result. */
  int components() {
    return site.result == 'D' ? 1 : site.result == 'A' ? returned : length(site.output);
  }

  private int length(int parameter) {
    return parameter >= 0 && arguments[parameter] instanceof double[] vector ? vector.length : 0;
  }

  /**
   * Each way to give its parameters the words of f or of a residual. An empty word is an extra
   * argument of the host's.
   */
  List<List<String>> roles(boolean isResidual) {
    List<List<String>> partial = List.of(List.of());
    for (int k = 0; k < site.shape.length(); k++) {
      List<List<String>> longer = new ArrayList<>();
      for (List<String> words : partial) {
        for (String word : wordsFor(k, isResidual)) {
          if (word.isEmpty() || !words.contains(word)) {
            longer.add(Stream.concat(words.stream(), Stream.of(word)).toList());
          }
        }
      }
      partial = longer;
    }
    return partial.stream().filter(words -> isComplete(words, isResidual)).toList();
  }

  private List<String> wordsFor(int parameter, boolean isResidual) {
    char letter = site.shape.charAt(parameter);
    if (letter == 'X') {
      return List.of("");
    } else if (letter == 'D') {
      List<String> numbers = isResidual ? List.of("t", "h") : List.of("t", "");
      List<String> states = isResidual ? List.of("x", "y") : List.of("y");
      return site.result == 'D'
          ? Stream.concat(numbers.stream(), states.stream()).toList()
          : numbers;
    } else if (site.result != 'A' && parameter == site.output) {
      return List.of(isResidual ? "residual" : "dydt");
    } else if (length(parameter) == components()) {
      return isResidual ? List.of("x", "y") : List.of("y", "");
    }
    return !isResidual && length(parameter) == components() + 1
        ? List.of(Call.PACKED.get(0), Call.PACKED.get(1), "")
        : List.of("");
  }

  private static boolean isComplete(List<String> words, boolean isResidual) {
    return isResidual
        ? words.containsAll(List.of("x", "h", "y"))
        : words.stream().filter(word -> word.equals("y") || Call.PACKED.contains(word)).count()
            == 1;
  }
}
