package dev.foldwatch.agent.internal.hookfile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A way from a call of the step method to something in the host, such as {@code this.state[-1]}.
 *
 * @param root {@code this}, {@code return}, {@code argN}, a class's name, or a number
 * @param inRun whether the root is that of the enclosing run method
 */
public record Value(String root, List<Link> links, boolean inRun) {
  private static final Pattern RUN = Pattern.compile("run\\.(?=(this|arg\\d+)\\b)");
  private static final String NUMBER = "[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?";
  private static final String NAME = StepMethod.IDENTIFIER;

  /**
   * A class is named up to a #, or else up to the first name with a capital. If that is a
   * package's, the reader takes in further links.
   */
  private static final Pattern ROOT =
      Pattern.compile(
          "(?:this|return|arg\\d{1,3})\\b|"
              + StepMethod.CLASS_NAME
              + "(?=#)|(?:\\p{Ll}\\w*+\\.)*+\\p{Lu}[\\w$]*+");

  private static final Pattern LINK =
      Pattern.compile("[.#](" + NAME + ")(\\(\\))?|\\[(-?\\d{1,9})]");

  /**
   * One part of the way: a field or getter, or with no name, an index.
   *
   * @param isCall whether it is written with brackets, and so is no field
   */
  public record Link(@Nullable String name, boolean isCall, int index) {
    /** The methods that may stand for this link. */
    public List<String> getters() {
      String plain = requireNonNull(name);
      String capital = Character.toUpperCase(plain.charAt(0)) + plain.substring(1);
      return isCall ? List.of(plain) : List.of(plain, "get" + capital, "is" + capital);
    }
  }

  static Value parse(String written) {
    String text = written.replaceAll("\\s*([.#()\\[\\]])\\s*", "$1").strip();
    if (text.matches(NUMBER)) {
      return new Value(text, List.of(), false);
    }
    Matcher run = RUN.matcher(text);
    boolean inRun = run.lookingAt();
    text = inRun ? text.substring(run.end()) : text;
    Matcher root = ROOT.matcher(text);
    if (!root.lookingAt()) {
      throw new IllegalArgumentException(
          "'"
              + written
              + "' must start at this, argN, return or a class, as in this.state or arg0.");
    }
    List<Link> links = new ArrayList<>();
    Matcher link = LINK.matcher(text);
    for (int at = root.end(); at < text.length(); at = link.end()) {
      if (!link.region(at, text.length()).lookingAt()) {
        throw new IllegalArgumentException(
            "'"
                + text.substring(at)
                + "' is no field, getter or index. Write .name, .name() or [0]; a comment needs a line of its own.");
      }
      links.add(
          new Link(
              link.group(1),
              link.group(2) != null,
              link.group(3) == null ? 0 : Integer.parseInt(link.group(3))));
    }
    return new Value(root.group(), links, inRun);
  }

  /** Whether a text is meant as a value, where a plain word or list is allowed too. */
  static boolean isMeant(String text) {
    return text.matches("((run\\.)?(this\\.|arg\\d+\\b)|return\\.|[\\w.$]+#)[^,]*");
  }

  public boolean isNumber() {
    return root.matches(NUMBER);
  }

  /** The argument that it starts at, or -1. */
  public int argument() {
    return root.matches("arg\\d+") ? Integer.parseInt(root.substring("arg".length())) : -1;
  }
}
