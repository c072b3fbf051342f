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

/** Finds columns by name: as spelled, or else in any letter case, or else without a unit. */
public final class Header {
  private static final List<String> TIME = List.of("t", "time", "timestamp");
  private static final Pattern UNIT = Pattern.compile("[(\\[][^()\\[\\]]*+[)\\]]$");
  private static final List<UnaryOperator<String>> SPELLINGS =
      List.of(
          name -> name, Header::lower, name -> lower(UNIT.matcher(name).replaceFirst("").strip()));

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

  /** The columns that match a name best. More than one makes the header ambiguous. */
  public List<Integer> find(String name) {
    for (int i = 0; i < columns.size(); i++) {
      List<Integer> found = columns.get(i).get(i == 0 ? name : lower(name));
      if (found != null) {
        return found;
      }
    }
    return List.of();
  }

  /** The columns under the first of these names that is there, and is no component's. */
  public List<Integer> findOther(List<String> names) {
    Set<Integer> taken =
        components.stream().flatMap(name -> find(name).stream()).collect(Collectors.toSet());
    return names.stream()
        .map(name -> find(name).stream().filter(column -> !taken.contains(column)).toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  public List<Integer> time() {
    return findOther(TIME);
  }
}
