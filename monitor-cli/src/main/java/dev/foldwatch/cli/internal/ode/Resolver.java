package dev.foldwatch.cli.internal.ode;

import dev.foldwatch.cli.internal.ode.Definition.Kind;
import dev.foldwatch.cli.internal.trajectory.Decimals;
import dev.foldwatch.internal.check.Numbers;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Checks the names in an .ode file, bounds its work, and orders its named expressions. */
final class Resolver {
  /** Twenty short functions that each call the one before twice already cost millions. */
  static final long MOST_OPERATIONS = 10_000_000;

  private final OdeFile file;
  private final Map<String, Cost> costs = new HashMap<>();
  private final Set<String> open = new LinkedHashSet<>();
  private final List<Definition> order = new ArrayList<>();
  private long total;

  /** What one evaluation takes: operations, and nested calls. */
  private record Cost(long operations, int depth) {}

  private Resolver(OdeFile file) {
    this.file = file;
  }

  /** The named expressions, each after those that it uses, and then the rates. */
  static List<Definition> order(OdeFile file) {
    Resolver resolver = new Resolver(file);
    for (Kind kind : List.of(Kind.EXPRESSION, Kind.FUNCTION, Kind.VARIABLE)) {
      file.all(kind).forEach(resolver::visit);
    }
    return resolver.order;
  }

  private Cost visit(Definition definition) {
    Cost known = costs.get(definition.name());
    if (known != null) {
      return known;
    }
    if (!open.add(definition.name())) {
      throw definition
          .place()
          .error(
              "'"
                  + definition.name()
                  + "' depends on itself, through "
                  + Decimals.quote(String.join(", ", open))
                  + ". Break the circle.");
    }
    requireShallow(open.size(), definition);
    long operations = definition.formula().size();
    int depth = 0;
    for (Term term : definition.formula()) {
      if (term instanceof Term.Name name) {
        value(name.name(), definition);
      } else if (term instanceof Term.Call call) {
        Cost cost = call(call, definition.place());
        operations += cost.operations;
        depth = Math.max(depth, cost.depth);
      }
    }
    requireShallow(depth, definition);
    if (definition.kind() != Kind.FUNCTION) {
      total += operations;
      order.add(definition);
    }
    if (Math.max(total, operations) > MOST_OPERATIONS) {
      throw definition
          .place()
          .error(
              "the model takes more than "
                  + Numbers.count(MOST_OPERATIONS, "operation")
                  + " to evaluate. Name the results that it uses more than once.");
    }
    open.remove(definition.name());
    Cost cost = new Cost(operations, depth + 1);
    costs.put(definition.name(), cost);
    return cost;
  }

  private static void requireShallow(int depth, Definition definition) {
    if (depth > FormulaParser.DEEPEST) {
      throw definition
          .place()
          .error(
              "definitions nest more than "
                  + FormulaParser.DEEPEST
                  + " deep. Use named expressions, each below those that it uses.");
    }
  }

  private void value(String name, Definition user) {
    String key = OdeFile.key(name);
    if (user.arguments().contains(key) || key.equals("t") || key.equals("pi")) {
      return;
    }
    Definition used = file.find(name);
    if (used == null) {
      throw user.place()
          .error(
              Decimals.quote(name)
                  + " is not defined. Check its spelling, or declare it with par.");
    } else if (used.kind() == Kind.FUNCTION) {
      throw user.place()
          .error(Decimals.quote(name) + " is a function. Give its arguments in brackets.");
    } else if (used.kind() == Kind.EXPRESSION) {
      visit(used);
    }
  }

  private Cost call(Term.Call call, Place place) {
    Method builtin = Builtins.find(OdeFile.key(call.name()));
    Definition own = file.find(call.name());
    if (builtin != null) {
      requireArity(call, builtin.getParameterCount(), place);
    } else if (own != null && own.kind() == Kind.FUNCTION) {
      requireArity(call, own.arguments().size(), place);
      return visit(own);
    } else if (!OdeCompiler.isArithmetic(call)) {
      throw place.error(
          "there is no function "
              + Decimals.quote(call.name())
              + ". Define it, as in f(x) = x^2, or write * for a product.");
    }
    return new Cost(0, 0);
  }

  private static void requireArity(Term.Call call, int arity, Place place) {
    if (call.arity() != arity) {
      throw place.error(
          "'"
              + call.name()
              + "' takes "
              + Numbers.count(arity, "argument")
              + ", not "
              + call.arity()
              + ".");
    }
  }
}
