package dev.foldwatch.cli.internal.ode;

import static java.util.Objects.requireNonNull;

import dev.foldwatch.cli.internal.ode.Definition.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The contents of an .ode file. As in XPPAUT, the letter case of a name does not matter. */
final class OdeFile {
  /** Each table's grid, in the order of their definitions. */
  final List<Table> tables = new ArrayList<>();

  /** For each aux, the name that is its whole formula, or else the empty text. */
  final List<String> auxiliaries = new ArrayList<>();

  /** The names in {@code only} lines. */
  final List<String> onlyOutputs = new ArrayList<>();

  /** The names that events assign to. */
  final Map<String, Place> assigned = new LinkedHashMap<>();

  /** The expressions that are marked with !, which XPPAUT computes from the parameters alone. */
  final Set<String> derived = new HashSet<>();

  double startTime;

  private final String name;
  private final Map<String, Definition> byName = new HashMap<>();
  private final Map<Kind, List<Definition>> byKind = new EnumMap<>(Kind.class);
  private final Map<Integer, String> warnings = new TreeMap<>();

  OdeFile(String name) {
    this.name = name;
    Arrays.stream(Kind.values()).forEach(kind -> byKind.put(kind, new ArrayList<>()));
  }

  static String key(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  String name() {
    return name;
  }

  void define(Kind kind, String word, List<String> arguments, List<Term> formula, Place place) {
    String key = key(word);
    if (key.equals("t")
        || key.equals("pi")
        || ((kind == Kind.FUNCTION || kind == Kind.TABLE) && Builtins.isReserved(key))) {
      throw place.error("'" + word + "' is built in, in any letter case. Choose another name.");
    }
    Definition definition = new Definition(kind, word, all(kind).size(), arguments, formula, place);
    Definition earlier = byName.putIfAbsent(key, definition);
    if (earlier != null) {
      throw place.error(
          "'"
              + word
              + "' is already defined on line "
              + earlier.place().line()
              + ", as '"
              + earlier.name()
              + "'. Letter case does not matter. Give each a name of its own.");
    }
    all(kind).add(definition);
  }

  /** Adds a formula that no other can use. */
  void add(Kind kind, String label, List<Term> formula, Place place) {
    all(kind).add(new Definition(kind, label, all(kind).size(), List.of(), formula, place));
  }

  @Nullable Definition find(String word) {
    return byName.get(key(word));
  }

  /** The function or table that a call means, unless it is built in. */
  @Nullable Definition findCalled(String word) {
    Definition own = find(word);
    return own != null && (own.kind() == Kind.FUNCTION || own.kind() == Kind.TABLE) ? own : null;
  }

  List<Definition> all(Kind kind) {
    return requireNonNull(byKind.get(kind));
  }

  /** The variables, and then the algebraic ones. */
  List<Definition> components() {
    return Stream.concat(all(Kind.VARIABLE).stream(), all(Kind.ALGEBRAIC).stream()).toList();
  }

  /** A definition's place in the array that holds or takes its value. */
  int slot(Definition definition) {
    return switch (definition.kind()) {
      case ALGEBRAIC, CONSTRAINT -> all(Kind.VARIABLE).size() + definition.index();
      case EXPRESSION -> Work.RESERVED + definition.index();
      case TABLE -> 0;
      default -> definition.index();
    };
  }

  /** Where a table's values begin. They follow the parameters, in one array. */
  int offset(Table table) {
    return all(Kind.PARAMETER).size() + table.pointsBefore();
  }

  int tablePoints() {
    return tables.stream().mapToInt(Table::points).sum();
  }

  /** Keeps the first warning for each line. */
  void warn(Place place, String message) {
    warnings.putIfAbsent(place.line(), place.say(message));
  }

  List<String> warnings() {
    return List.copyOf(warnings.values());
  }
}
