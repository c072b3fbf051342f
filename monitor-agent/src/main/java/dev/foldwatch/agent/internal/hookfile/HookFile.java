package dev.foldwatch.agent.internal.hookfile;

import dev.foldwatch.ImplicitMethod;
import dev.foldwatch.internal.check.Tolerance;
import dev.foldwatch.internal.log.Texts;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One hook file, with every value parsed. A fault in it is an {@link IllegalArgumentException}. */
public final class HookFile {
  private static final int LARGEST = 1 << 16;
  private static final List<String> KEYS =
      List.of(
          "run",
          "step",
          "owner",
          "method",
          "t",
          "time",
          "x",
          "h",
          "y",
          "f",
          "residual",
          "jacobian",
          "accepted",
          "explicit",
          "order",
          "rtol",
          "atol",
          "names",
          "name",
          "integrator");
  private static final List<String> HIPPARCHUS_KEYS =
      List.of("integrator", "method", "rtol", "atol", "names");

  private final String source;
  private final Map<String, String> texts;
  private final Map<String, Value> values = new LinkedHashMap<>();
  private final Map<String, Call> calls = new LinkedHashMap<>();
  private final Map<String, Condition> conditions = new LinkedHashMap<>();

  private HookFile(String source, Map<String, String> texts) {
    this.source = source;
    this.texts = texts;
    List<String> known = isForHipparchus() ? HIPPARCHUS_KEYS : KEYS;
    for (String key : texts.keySet()) {
      if (!known.contains(key)) {
        throw fault(
            key,
            "there is no such key"
                + (isForHipparchus() ? " beside 'integrator'" : "")
                + ". Use "
                + String.join(", ", known)
                + ".");
      }
    }
    for (String key :
        isForHipparchus()
            ? List.of("method")
            : List.of(
                "step",
                "method",
                "x",
                has("time") ? "time" : "h",
                "y",
                has("residual") ? "residual" : "f")) {
      if (!has(key)) {
        throw fault(
            key, "it is missing. A hook needs step, method, t, x, h, y, and f or residual.");
      }
    }
    if (has("f") && has("residual")) {
      throw fault(
          "residual", "f is given too. Keep f for a named method, or residual for any other.");
    }
    texts.forEach(
        (key, text) -> {
          try {
            parse(key, text);
          } catch (IllegalArgumentException wrong) {
            throw fault(
                key,
                wrong instanceof NumberFormatException
                    ? "give a number with a decimal point, a list with a blank after each comma, or a value such as this.tolerance."
                    : wrong.getMessage());
          }
        });
    requireTimes();
    if (!has("run")) {
      readValues()
          .filter(entry -> entry.getValue().inRun())
          .findFirst()
          .ifPresent(
              entry -> {
                throw fault(
                    entry.getKey(),
                    "it starts at run, and there is none. Add a line such as run = com.acme.Solver#solve.");
              });
    }
  }

  private void requireTimes() {
    if (has("time") && (has("t") || has("h"))) {
      throw fault("time", "it takes the place of t and h. Keep either it or them.");
    } else if (has("time") && !startsAtPrevious()) {
      throw fault("time", "it needs x = previous. With any other x, give t and h.");
    } else if (!has("t") && !has("time") && calls.values().stream().anyMatch(Call::takesTime)) {
      throw fault("t", "it is missing, and the model takes it. Add a line such as t = this.time.");
    }
  }

  /** Every value that is read from the host, with its key. */
  private Stream<Map.Entry<String, Value>> readValues() {
    return Stream.of(
            values.entrySet().stream(),
            conditions.entrySet().stream()
                .map(entry -> Map.entry(entry.getKey(), entry.getValue().value())),
            calls.entrySet().stream()
                .flatMap(
                    entry ->
                        Stream.concat(
                                Stream.of(entry.getValue().target()),
                                entry.getValue().extras().stream())
                            .map(value -> Map.entry(entry.getKey(), value))))
        .flatMap(part -> part);
  }

  public static HookFile read(Path path) {
    Map<String, String> texts = new LinkedHashMap<>();
    try {
      String text =
          Texts.read(path, LARGEST)
              .orElseThrow(() -> new IOException("it is over 64 KB, which no hook file is"));
      new Lines(texts).load(new StringReader(text));
    } catch (IOException | IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "The hook file "
              + path
              + " cannot be read: "
              + (e instanceof NoSuchFileException
                  ? "there is no such file in " + Path.of("").toAbsolutePath()
                  : e.getMessage())
              + ". Check the hooks option and the file.",
          e);
    }
    return new HookFile(path.toString(), texts);
  }

  /** Properties that keep their order, lose trailing blanks, and may not repeat a key. */
  @SuppressWarnings("serial") // Never serialised.
  private static final class Lines extends Properties {
    private final Map<String, String> texts;

    Lines(Map<String, String> texts) {
      this.texts = texts;
    }

    @Override
    public synchronized @Nullable Object put(Object key, Object value) {
      if (texts.put(key.toString(), value.toString().replace('\u00a0', ' ').strip()) != null) {
        throw new IllegalArgumentException(
            "the key '" + key + "' is given twice, and each hook needs a file of its own");
      }
      return null;
    }
  }

  private void parse(String key, String text) {
    boolean residual = has("residual");
    if ((key.equals("x") && startsAtPrevious()) || (key.equals("owner") && text.equals("thread"))) {
      return;
    }
    switch (key) {
      case "step", "run" -> StepMethod.parse(text);
      case "integrator" -> StepMethod.parse(text + "#integrate");
      case "f", "residual" -> calls.put(key, Call.ofModel(text, residual));
      case "jacobian" ->
          calls.put(
              key,
              Call.parse(
                  text, residual ? List.of("t", "x", "h", "y", key) : List.of("t", "y", key)));
      case "accepted", "explicit" -> conditions.put(key, Condition.parse(text));
      case "method", "rtol", "atol", "names", "name" -> {
        if (Value.isMeant(text) && !isForHipparchus()) {
          values.put(key, Value.parse(text));
        } else if (key.endsWith("tol")) {
          double[] numbers = numbers(key);
          Tolerance.stated(
              key.equals("rtol")
                  ? (numbers.length == 1 ? numbers[0] : Double.parseDouble(text))
                  : 0.5,
              key.equals("atol") ? numbers : new double[] {1});
        } else if (key.equals("method") && !residual) {
          ImplicitMethod.named(text);
        }
      }
      default -> {
        Value value = Value.parse(text);
        if (value.root().equals("return") && key.matches("t|x|owner")) {
          throw new IllegalArgumentException(
              "it is read when the method is entered, so it cannot start at return.");
        }
        values.put(key, value);
      }
    }
  }

  public IllegalArgumentException fault(String key, @Nullable String reason) {
    return new IllegalArgumentException(
        "In the hook file " + source + ", the key '" + key + "' is wrong: " + reason);
  }

  public String source() {
    return source;
  }

  /** Whether it only names a Hipparchus integrator's class and method. */
  public boolean isForHipparchus() {
    return has("integrator");
  }

  public boolean has(String key) {
    return texts.containsKey(key);
  }

  /** A key's text; empty if it is not given. */
  public String text(String key) {
    return texts.getOrDefault(key, "");
  }

  /** The hook's entry in the run record. */
  public Map<String, Object> describe(int budget) {
    return new TreeMap<>(
        Map.of("name", source, "method", text("method"), "budget", budget, "hook", texts));
  }

  public List<String> words(String key) {
    return has(key)
        ? Arrays.stream(text(key).split(",", -1)).map(String::strip).toList()
        : List.of();
  }

  /** A key's numbers; one zero if it is not given. */
  public double[] numbers(String key) {
    // Without the blank, 0,001 would be the two numbers 0 and 1.
    if (text(key).matches(".*\\b\\d+,\\d.*") && !text(key).matches(".*[.eE].*,.*")) {
      throw new NumberFormatException();
    }
    return has(key)
        ? words(key).stream().mapToDouble(Double::parseDouble).toArray()
        : new double[1];
  }

  public StepMethod step() {
    return StepMethod.parse(text("step"));
  }

  /** The enclosing method, if there is one. */
  public Optional<StepMethod> run() {
    return has("run") ? Optional.of(StepMethod.parse(text("run"))) : Optional.empty();
  }

  /** Whether x is the y of the integrator's last call. */
  public boolean startsAtPrevious() {
    return text("x").equals("previous");
  }

  /** The keys that are read from the host. */
  public Map<String, Value> values() {
    return values;
  }

  public Map<String, Call> calls() {
    return calls;
  }

  public Map<String, Condition> conditions() {
    return conditions;
  }
}
