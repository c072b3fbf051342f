package dev.foldwatch.agent.internal.hookfile;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import org.jspecify.annotations.Nullable;

/**
 * The method that a hook watches.
 *
 * @param parameters the parameter types that pick one overload; null for any
 */
public record StepMethod(String className, String name, @Nullable List<String> parameters) {
  static final String IDENTIFIER = "\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*+";
  static final String CLASS_NAME = IDENTIFIER + "(?:\\." + IDENTIFIER + ")*+";

  private static final Pattern FORM =
      Pattern.compile("(" + CLASS_NAME + ")\\s*#\\s*(" + IDENTIFIER + ")\\s*(?:\\(([^()]*)\\))?");

  public static StepMethod parse(String text) {
    Matcher matcher = FORM.matcher(text.strip());
    if (!matcher.matches()) {
      throw new IllegalArgumentException(
          "write a class and a method, as in com.acme.Solver#advance or com.acme.Solver#advance(double, double[]).");
    }
    String list = matcher.group(3);
    return new StepMethod(
        matcher.group(1),
        matcher.group(2),
        list == null
            ? null
            : Arrays.stream(list.replaceAll("\\s", "").split(",", -1))
                .filter(type -> !type.isEmpty())
                .toList());
  }

  /**
   * Whether a method has this name and these parameters, whose types may go by their simple names.
   */
  public boolean matches(MethodDescription method) {
    if (!method.getName().equals(name) || method.isBridge()) {
      return false;
    }
    List<String> actual = parameterTypes(method);
    return parameters == null
        || (parameters.size() == actual.size()
            && IntStream.range(0, actual.size())
                .allMatch(
                    k ->
                        ("." + actual.get(k))
                            .replace('$', '.')
                            .endsWith(("." + parameters.get(k)).replace('$', '.'))));
  }

  /** A method as a hook file would name it exactly. */
  public static StepMethod of(MethodDescription method) {
    return new StepMethod(
        method.getDeclaringType().asErasure().getName(), method.getName(), parameterTypes(method));
  }

  private static List<String> parameterTypes(MethodDescription method) {
    return method.getParameters().asTypeList().asErasures().stream()
        .map(TypeDescription::getActualName)
        .toList();
  }

  @Override
  public String toString() {
    return className
        + "#"
        + name
        + (parameters == null ? "" : "(" + String.join(", ", parameters) + ")");
  }
}
