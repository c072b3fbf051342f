package dev.foldwatch.agent.internal.hookfile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A call of the host's model, such as {@code this.model.rates(t, y, dydt)}.
 *
 * @param arguments each a word that the checker fills in, or a value of the host's
 * @param output the word for the array that the call fills; without it, the call returns its result
 */
public record Call(
    Value target, String name, List<String> arguments, List<Value> extras, String output) {
  /** The words for one array that holds the time and the state, in this order. */
  public static final List<String> PACKED = List.of("t:y", "y:t");

  private static final List<String> RATE_WORDS = List.of("t", "y", "dydt");
  private static final List<String> RESIDUAL_WORDS = List.of("t", "x", "h", "y", "residual");
  private static final Pattern FORM =
      Pattern.compile(
          "(.+?)\\s*[.#]\\s*(" + StepMethod.IDENTIFIER + ")\\s*\\(((?:[^()]|\\(\\))++)\\)");

  /** Parses a call of f or of a residual. */
  public static Call ofModel(String text, boolean isResidual) {
    return parse(text, isResidual ? RESIDUAL_WORDS : RATE_WORDS);
  }

  public boolean takesTime() {
    return arguments.contains("t") || !Collections.disjoint(arguments, PACKED);
  }

  /** Parses a call that may use the given words, of which the last is the output. */
  static Call parse(String text, List<String> words) {
    Matcher matcher = FORM.matcher(text);
    String example =
        "write a call such as this.model.evaluate("
            + String.join(", ", words)
            + "), with the arguments in the host's order";
    if (!matcher.matches()) {
      throw new IllegalArgumentException(example + ".");
    }
    List<String> arguments =
        Arrays.stream(matcher.group(3).split(",", -1)).map(String::strip).toList();
    List<Value> extras = new ArrayList<>();
    for (String argument : arguments) {
      if (argument.matches("\\p{Alpha}\\w*|")
          && !argument.matches("this|return|arg\\d+")
          && !words.contains(argument)) {
        throw new IllegalArgumentException(
            "'" + argument + "' is not one of " + words + "; " + example + ".");
      } else if (!words.contains(argument) && !PACKED.contains(argument)) {
        extras.add(Value.parse(argument));
      }
    }
    if (!arguments.contains("y") && Collections.disjoint(arguments, PACKED)) {
      throw new IllegalArgumentException("the call does not pass y; " + example + ".");
    }
    return new Call(
        Value.parse(matcher.group(1)),
        matcher.group(2),
        arguments,
        extras,
        words.get(words.size() - 1));
  }
}
