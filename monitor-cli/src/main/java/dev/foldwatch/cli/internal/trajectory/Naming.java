package dev.foldwatch.cli.internal.trajectory;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table's columns under the model's names.
 *
 * @param note which were taken by position, if any
 */
record Naming(List<String> cells, Optional<String> note) {
  /** Such as value1, y_2, u[3], V4 or a bare 5. */
  private static final Pattern NUMBERED = Pattern.compile("(\\D*?)[\\[(]?(\\d{1,6})[\\])]?");

  private static final int LISTED = 6;

  /**
   * A header, after the user's own choices, and with columns that are only numbered taken in order.
   */
  static Naming of(List<String> header, Wanted wanted) {
    List<String> cells = new ArrayList<>(header);
    if (!wanted.byHeader().isEmpty()) {
      cells.replaceAll(
          cell ->
              wanted
                  .byHeader()
                  .getOrDefault(cell, wanted.byHeader().containsValue(cell) ? "" : cell));
      return new Naming(cells, Optional.empty());
    }
    Header byName = new Header(cells, wanted.names());
    List<String> missing = new ArrayList<>(byName.time().isEmpty() ? List.of("t") : List.of());
    missing.addAll(wanted.names());
    List<Integer> places =
        wanted.names().stream().allMatch(name -> byName.find(name).isEmpty())
            ? numbered(cells, missing.size(), wanted)
            : List.of();
    IntStream.range(0, places.size()).forEach(k -> cells.set(places.get(k), missing.get(k)));
    return new Naming(
        cells,
        places.isEmpty()
            ? Optional.empty()
            : note(
                IntStream.range(0, places.size())
                    .mapToObj(
                        k -> Decimals.quote(header.get(places.get(k))) + " as " + missing.get(k))
                    .toList()));
  }

  /** The one series of so many columns that counts from 0 or 1; or a lone column of values. */
  private static List<Integer> numbered(List<String> cells, int count, Wanted wanted) {
    Map<String, NavigableMap<Integer, Integer>> series = new HashMap<>();
    for (int i = 0; i < cells.size(); i++) {
      String cell =
          count == 1
              ? Header.bare(cells.get(i)).replaceFirst("^(value|[uy])$", "$1_1")
              : Header.bare(cells.get(i));
      Matcher name = NUMBERED.matcher(cell);
      if (name.matches() && !wanted.parameters().containsKey(cells.get(i))) {
        NavigableMap<Integer, Integer> own =
            series.computeIfAbsent(name.group(1), unused -> new TreeMap<>());
        if (own.put(Integer.valueOf(name.group(2)), i) != null) {
          return List.of();
        }
      }
    }
    List<List<Integer>> whole =
        series.values().stream()
            .filter(
                own ->
                    own.size() == count
                        && own.firstKey() <= 1
                        && own.lastKey() - own.firstKey() == count - 1)
            .map(own -> List.copyOf(own.values()))
            .toList();
    return whole.size() == 1 ? whole.get(0) : List.of();
  }

  /** The columns of a table with no header, if so many can be told. The last may hold orders. */
  static Optional<Naming> withoutHeader(int width, boolean mayEndInOrder, Wanted wanted) {
    List<String> plain = Stream.concat(Stream.of("t"), wanted.names().stream()).toList();
    List<List<String>> choices = new ArrayList<>();
    if (mayEndInOrder && wanted.order() == Columns.Order.OPTIONAL) {
      choices.add(Stream.concat(plain.stream(), Stream.of("order")).toList());
    }
    choices.addAll(wanted.outputs());
    choices.add(plain);
    return choices.stream()
        .filter(cells -> cells.size() == width)
        .findFirst()
        .map(
            cells ->
                new Naming(
                    cells,
                    note(
                        IntStream.range(0, width)
                            .filter(k -> !cells.get(k).isEmpty())
                            .mapToObj(k -> (k + 1) + " as " + cells.get(k))
                            .toList())));
  }

  private static Optional<String> note(List<String> pairs) {
    return Optional.of(
        "Columns were taken by position: "
            + pairs.stream().limit(LISTED).collect(Collectors.joining(", "))
            + (pairs.size() > LISTED ? " and so on" : "")
            + ". If that is wrong, give --columns.");
  }
}
