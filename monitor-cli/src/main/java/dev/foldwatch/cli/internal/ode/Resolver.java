package dev.foldwatch.cli.internal.ode;

import static java.lang.Math.max;

import dev.foldwatch.cli.internal.ode.Definition.Kind;
import dev.foldwatch.cli.internal.trajectory.Decimals;
import dev.foldwatch.internal.text.Numbers;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Checks the names in an .ode file, bounds its work, and orders its named expressions and tables.
 */
final class Resolver {
  /** Twenty short functions that each call the one before twice already cost millions. */
  static final long MOST_OPERATIONS = 10_000_000;

  static final String TOO_COSTLY =
      "the model takes more than "
          + Numbers.count(MOST_OPERATIONS, "operation")
          + " to evaluate. Name the results that it uses more than once, or write it as a Java class.";

  private final OdeFile file;
  private final IdentityHashMap<Definition, Use> known = new IdentityHashMap<>();
  private final Set<String> open = new LinkedHashSet<>();
  private final List<Definition> order = new ArrayList<>();

  /** The lines of the arrays that a shift names. */
  private final Set<Integer> shiftedLines = new HashSet<>();

  private long total;
  private long totalOfTables;
  private boolean shifts;

  /** What one evaluation of a formula takes and reads. */
  private static final class Use {
    long operations;
    int depth;
    boolean readsTime;
    boolean readsState;

    /** The index of the last expression that it reads, of those without !. */
    int lastExpression = -1;
  }

  Resolver(OdeFile file) {
    this.file = file;

    for (Kind kind :
        List.of(
            Kind.EXPRESSION,
            Kind.FUNCTION,
            Kind.TABLE,
            Kind.VARIABLE,
            Kind.CONSTRAINT,
            Kind.START,
            Kind.EVENT)) {
      file.all(kind).forEach(this::visit);
    }
  }

  /** The definitions of these kinds, each after those that it uses. */
  List<Definition> inOrder(Kind... kinds) {
    return order.stream().filter(each -> List.of(kinds).contains(each.kind())).toList();
  }

  /** Whether any formula has a shift, whose target no analysis can name. */
  boolean shifts() {
    return shifts;
  }

  /** The operations in a part of a definition's formula, with each sum's body counted once. */
  long operations(List<Term> terms, Definition user) {
    Use use = new Use();
    add(terms, user, use);
    return use.operations;
  }

  private Use visit(Definition definition) {
    Use use = known.get(definition);
    if (use != null) {
      return use;
    }
    Place place = definition.place();
    String label = definition.kind() == Kind.START ? definition.name() + "(0)" : definition.name();
    if (!open.add(label)) {
      throw place.error(
          "'"
              + label
              + "' depends on itself, through "
              + Decimals.quote(String.join(", ", open))
              + ". Break the circle.");
    }
    requireShallow(open.size(), place);
    use = new Use();
    add(definition.formula(), definition, use);
    requireShallow(use.depth, place);
    if (definition.kind() == Kind.TABLE) {
      totalOfTables += use.operations * file.tables.get(definition.index()).points();
    } else if (definition.kind() != Kind.FUNCTION) {
      total += use.operations;
    }
    if (max(max(total, use.operations), totalOfTables) > MOST_OPERATIONS) {
      throw place.error(TOO_COSTLY);
    }
    review(definition, use);
    open.remove(label);
    order.add(definition);
    known.put(definition, use);
    return use;
  }

  private void review(Definition definition, Use use) {
    Place place = definition.place();
    boolean isDerived =
        definition.kind() == Kind.EXPRESSION && file.derived.contains(definition.name());
    if (definition.kind() == Kind.TABLE && use.readsState) {
      throw place.error(
          "a table is computed once, and this one changes with the state. Make it a function.");
    } else if (isDerived && (use.readsState || use.readsTime || use.lastExpression >= 0)) {
      file.warn(
          place,
          "XPPAUT computes a name with ! only when a parameter changes, and Foldwatch at every call. If it is meant to vary, drop the !.");
    } else if (definition.kind() == Kind.EXPRESSION && use.lastExpression > definition.index()) {
      Definition later = file.all(Kind.EXPRESSION).get(use.lastExpression);
      file.warn(
          place,
          "XPPAUT computes expressions from the top down, so it would take "
              + Decimals.quote(later.name())
              + " from the call before. Foldwatch takes its present value. Move line "
              + later.place().line()
              + " above this one.");
    }
  }

  private static void requireShallow(int depth, Place place) {
    if (depth > FormulaParser.DEEPEST) {
      throw place.error(
          "definitions nest more than "
              + FormulaParser.DEEPEST
              + " deep. Use named expressions, each below those that it uses.");
    }
  }

  private void add(List<Term> terms, Definition user, Use use) {
    use.operations += terms.size();
    for (Term term : terms) {
      if (term instanceof Term.Name name) {
        value(name.name(), user, use);
      } else if (term instanceof Term.Call call) {
        call(call, user.place(), use);
      } else if (term instanceof Term.Shift shift) {
        shift(shift.name(), user, use);
      } else if (term instanceof Term.Sum sum) {
        add(sum.body(), user, use);
      }
    }
  }

  private void value(String name, Definition user, Use use) {
    String key = OdeFile.key(name);
    if (!user.arguments().contains(key) && !key.equals("pi") && !key.equals(FormulaParser.INDEX)) {
      if (key.equals("t")) {
        use.readsTime = true;
      } else {
        read(find(name, user), use);
      }
    }
  }

  private Definition find(String name, Definition user) {
    Definition used = file.find(name);
    if (used == null) {
      throw user.place()
          .error(
              Decimals.quote(name)
                  + " is not defined. Check its spelling, or declare it with par.");
    } else if (file.findCalled(name) != null) {
      throw user.place()
          .error(Decimals.quote(name) + " is a function. Give its arguments in brackets.");
    }
    return used;
  }

  private void read(Definition used, Use use) {
    if (used.kind() == Kind.EXPRESSION) {
      Use inner = visit(used);
      use.readsState |= inner.readsState || inner.readsTime;
      use.lastExpression =
          max(use.lastExpression, file.derived.contains(used.name()) ? -1 : used.index());
    } else {
      use.readsState |= used.kind() != Kind.PARAMETER;
    }
  }

  /** A shift may reach any element of the array that it names, so they all come first. */
  private void shift(String name, Definition user, Use use) {
    Definition base = find(name, user);
    shifts = true;
    read(base, use);
    if (base.kind() == Kind.EXPRESSION
        && !base.place().equals(user.place())
        && shiftedLines.add(base.place().line())) {
      file.all(Kind.EXPRESSION).stream()
          .filter(each -> each.place().equals(base.place()))
          .forEach(this::visit);
    }
  }

  private void call(Term.Call call, Place place, Use use) {
    Definition own = file.findCalled(call.name());
    Method builtin = Builtins.find(OdeFile.key(call.name()));
    if (own != null) {
      requireArity(call, own.kind() == Kind.TABLE ? 1 : own.arguments().size(), place);
      Use inner = visit(own);
      if (own.kind() == Kind.FUNCTION) {
        use.operations += inner.operations;
        use.depth = max(use.depth, inner.depth + 1);
        use.readsTime |= inner.readsTime;
        use.readsState |= inner.readsState;
        use.lastExpression = max(use.lastExpression, inner.lastExpression);
      }
    } else if (builtin != null) {
      requireArity(call, builtin.getParameterCount(), place);
    } else if (!FormulaWriter.isArithmetic(call)) {
      throw place.error(
          "there is no function "
              + Decimals.quote(call.name())
              + ". Define it, as in f(x) = x^2, or write * for a product.");
    }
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
