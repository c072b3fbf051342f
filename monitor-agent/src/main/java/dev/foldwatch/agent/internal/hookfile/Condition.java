package dev.foldwatch.agent.internal.hookfile;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A test of a value: {@code return}, {@code !this.failed}, {@code return > 0} or {@code this.status
 * == OK}.
 *
 * @param operand a number, true, false, null, or the name of an enum's constant
 */
public record Condition(Value value, String operator, String operand) {
  private static final Pattern COMPARISON =
      Pattern.compile("(.+?)\\s*(==|!=|<=|>=|<|>)\\s*([-+\\w.]+)");

  static Condition parse(String text) {
    Matcher matcher = COMPARISON.matcher(text);
    if (matcher.matches()) {
      return new Condition(Value.parse(matcher.group(1)), matcher.group(2), matcher.group(3));
    }
    boolean negated = text.startsWith("!");
    return new Condition(
        Value.parse(text.substring(negated ? 1 : 0)), "==", Boolean.toString(!negated));
  }

  public boolean holdsFor(@Nullable Object actual) {
    if (operand.equals("true") || operand.equals("false")) {
      if (!(actual instanceof Boolean)) {
        throw new IllegalArgumentException("it is not a boolean. Compare it, as in return == 0");
      }
    }
    int order;
    if (actual instanceof Number number && !operand.equals("null")) {
      order = Double.compare(number.doubleValue() + 0.0, Double.parseDouble(operand) + 0.0);
    } else {
      order =
          (actual instanceof Enum<?> constant
                      ? constant.name()
                      : actual == null || actual instanceof Boolean || actual instanceof String
                          ? String.valueOf(actual)
                          : "")
                  .equals(operand)
              ? 0
              : 1;
    }
    return switch (operator) {
      case "==" -> order == 0;
      case "!=" -> order != 0;
      case "<" -> order < 0;
      case "<=" -> order <= 0;
      case ">" -> order > 0;
      default -> order >= 0;
    };
  }
}
