package dev.foldwatch.cli.internal.trajectory;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds columns by name: as spelled, or else without a unit, in any letter case, or without what
 * programs put around a name.
 */
public final class Header {
  private static final List<String> OTHER_TIMES = List.of("time", "timestamp", "times", "tout");
  private static final Pattern UNIT = Pattern.compile("[(\\[][^()\\[\\]]*+[)\\]]$");

  /** The [x] of COPASI and Tellurium, and COPASI's Values[x]. */
  private static final Pattern BRACKETED = Pattern.compile("^(?:Values)?\\[(.*)]$");

  /** An element, as in x[1], x(1), x_1 or x.1. */
  private static final Pattern ELEMENT = Pattern.compile("[\\[(_.](\\d++)[\\])]?$");

  /** What parts the levels of a name in Modelica and in ModelingToolkit. */
  private static final String QUALIFIER = "[.\u208a]";

  /** So many of the first spellings keep the letter case. */
  private static final int CASED = 2;

  private static final List<UnaryOperator<String>> SPELLINGS =
      List.of(
          name -> name,
          Header::withoutUnit,
          Header::lower,
          name -> lower(withoutUnit(name)),
          name -> lower(ELEMENT.matcher(bare(name)).replaceFirst("$1")),
          name -> lower(withoutUnit(bare(name)).replaceAll(QUALIFIER, "_")),
          name -> lower(withoutUnit(bare(name)).replaceFirst("^.*" + QUALIFIER, "")));

  /** For each spelling, the columns that have each name. */
  private final List<Map<String, List<Integer>>> columns = new ArrayList<>();

  private final Set<String> components;

  /** Takes the names of the columns, and those of the model's components. */
  public Header(List<String> cells, List<String> components) {
    this.components = Set.copyOf(components);
    for (UnaryOperator<String> spelling : SPELLINGS) {
      Map<String, List<Integer>> byName = new HashMap<>();
      for (int i = 0; i < cells.size(); i++) {
        byName
            .computeIfAbsent(
                spelling.apply(Decimals.plain(cells.get(i))), unused -> new ArrayList<>())
            .add(i);
      }
      columns.add(byName);
    }
  }

  private static String lower(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  private static String withoutUnit(String name) {
    return UNIT.matcher(name).replaceFirst("").strip();
  }

  /** A name without brackets around it, or Julia's (t) after it. */
  static String bare(String name) {
    return BRACKETED
        .matcher(name.replace("(t)", ""))
        .replaceFirst("$1")
        .replaceFirst("^\\((.*)\\)\\[", "$1[");
  }

  /** The columns that match a name best. More than one makes the header ambiguous. */
  public List<Integer> find(String name) {
    return find(name, SPELLINGS.size());
  }

  private List<Integer> find(String name, int spellings) {
    for (int i = 0; i < spellings; i++) {
      List<Integer> found = columns.get(i).get(i < CASED ? name : lower(name));
      if (found != null) {
        return found;
      }
    }
    return List.of();
  }

  /** The columns under the first of these names that is there, and is no component's. */
  public List<Integer> findOther(List<String> names) {
    return firstFree(names.stream().map(this::find));
  }

  private List<Integer> firstFree(Stream<List<Integer>> choices) {
    Set<Integer> taken =
        components.stream().flatMap(name -> find(name).stream()).collect(Collectors.toSet());
    return choices
        .map(found -> found.stream().filter(column -> !taken.contains(column)).toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** A capital T is often a temperature, so it comes last. */
  public List<Integer> time() {
    return firstFree(
        Stream.of(
                Stream.of(find("t", CASED)),
                OTHER_TIMES.stream().map(this::find),
                Stream.of(find("t")))
            .flatMap(part -> part));
  }
}
