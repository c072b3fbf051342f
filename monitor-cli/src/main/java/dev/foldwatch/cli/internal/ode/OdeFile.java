package dev.foldwatch.cli.internal.ode;

import dev.foldwatch.cli.internal.ode.Definition.Kind;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The definitions of an .ode file. As in XPPAUT, the letter case of a name does not matter. */
final class OdeFile {
  private final String name;
  private final Map<String, Definition> byName = new HashMap<>();
  private final Map<Kind, List<Definition>> byKind = new EnumMap<>(Kind.class);
  private final Map<String, Start> starts = new LinkedHashMap<>();

  private record Start(String variable, double value, Place place) {}

  OdeFile(String name) {
    this.name = name;
  }

  static String key(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  String name() {
    return name;
  }

  void define(Kind kind, String word, List<String> arguments, List<Term> formula, Place place) {
    String key = key(word);
    if (key.equals("t") || key.equals("pi") || (kind == Kind.FUNCTION && Builtins.has(key))) {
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
              + "'. Letter case does not matter. Rename or remove one of them.");
    }
    all(kind).add(definition);
  }

  void start(String variable, double value, Place place) {
    starts.put(key(variable), new Start(variable, value, place));
  }

  @Nullable Definition find(String word) {
    return byName.get(key(word));
  }

  List<Definition> all(Kind kind) {
    return byKind.computeIfAbsent(kind, unused -> new ArrayList<>());
  }

  double[] initialState() {
    double[] state = new double[all(Kind.VARIABLE).size()];
    for (Start start : starts.values()) {
      Definition variable = find(start.variable);
      if (variable == null || variable.kind() != Kind.VARIABLE) {
        throw start.place.error(
            "'"
                + start.variable
                + "' has an initial value but no equation. Add "
                + start.variable
                + "' = ..., or remove the value.");
      }
      state[variable.index()] = start.value;
    }
    return state;
  }
}
