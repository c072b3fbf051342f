package dev.foldwatch.cli.internal.ode;

import static java.util.Objects.requireNonNull;

import dev.foldwatch.OdeFunction;
import dev.foldwatch.cli.internal.ode.Definition.Kind;
import dev.foldwatch.cli.internal.trajectory.Decimals;
import dev.foldwatch.internal.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** A compiled .ode file. It is safe to share between threads. */
public final class OdeModel {
  private final OdeFile file;
  private final Kernel rates;
  private final Kernel starts;
  private final Kernel conditions;
  private final Map<Definition, Kernel> tables = new LinkedHashMap<>();
  private final int components;
  private final int workLength;
  private final boolean shifts;

  /**
   * Compiles a file, or throws {@link IllegalArgumentException} with the line and the reason.
   *
   * @param tableFiles gives the text of a table's file
   */
  public OdeModel(String name, String text, UnaryOperator<String> tableFiles) {
    file = OdeParser.parse(name, text, tableFiles);
    Resolver resolver = new Resolver(file);
    requireComplete();
    components = file.components().size();
    workLength = Work.RESERVED + file.all(Kind.EXPRESSION).size();
    shifts = resolver.shifts();
    rates =
        OdeCompiler.compile(
            file, resolver, resolver.inOrder(Kind.EXPRESSION, Kind.VARIABLE, Kind.CONSTRAINT));
    starts =
        OdeCompiler.compile(
            file,
            resolver,
            file.all(Kind.START).stream().filter(start -> Double.isNaN(start.number())).toList());
    conditions = OdeCompiler.compile(file, resolver, file.all(Kind.EVENT));
    for (Definition table : resolver.inOrder(Kind.TABLE)) {
      if (!table.formula().isEmpty()) {
        tables.put(table, OdeCompiler.compile(file, resolver, List.of(table)));
      }
    }
    warnOfDifferences();
  }

  /** Reads a file only for the sake of its tables' files. */
  public static void readTables(String name, String text, TableFiles tableFiles) {
    OdeParser.parse(name, text, tableFiles);
  }

  private void requireComplete() {
    for (Definition start : file.all(Kind.START)) {
      Definition variable = file.find(start.name());
      if (variable == null
          || (variable.kind() != Kind.VARIABLE && variable.kind() != Kind.ALGEBRAIC)) {
        throw start
            .place()
            .error(
                "'"
                    + start.name()
                    + "' has an initial value but no equation. Add "
                    + start.name()
                    + "' = ..., or declare it with par.");
      }
    }
    List<Definition> unknowns = file.all(Kind.ALGEBRAIC);
    List<Definition> constraints = file.all(Kind.CONSTRAINT);
    if (unknowns.size() != constraints.size()) {
      throw (unknowns.isEmpty() ? constraints : unknowns)
          .get(0)
          .place()
          .error(
              "the model has "
                  + Numbers.count(constraints.size(), "algebraic equation")
                  + " and "
                  + Numbers.count(unknowns.size(), "unknown")
                  + " to solve for. Give one line such as solve y=1 for each line 0=.");
    }
  }

  private void warnOfDifferences() {
    Bound bound = bind(Map.of());
    int line =
        (int)
            bound
                .limited(() -> bound.work(file.startTime, bound.initialState()))[
                Work.NEGATIVE_DIVISOR];
    if (line > 0) {
      file.warn(
          new Place(file.name(), line),
          "this mod has a negative divisor. Foldwatch gives the result the divisor's sign, and XPPAUT does not. Use a positive divisor.");
    }
    file.assigned.forEach(
        (name, place) -> {
          Definition target = file.find(name);
          if (target != null && target.kind() == Kind.PARAMETER) {
            file.warn(
                place,
                "this event sets the parameter "
                    + Decimals.quote(name)
                    + ", which Foldwatch holds fixed. Make it a variable with the rate 0.");
          }
        });
  }

  /** The variables, and then the algebraic ones. */
  public List<String> names() {
    return file.components().stream().map(Definition::name).toList();
  }

  /** How many of the last components are algebraic. */
  public int constraints() {
    return file.all(Kind.CONSTRAINT).size();
  }

  /** The parameters with their values, in order. */
  public Map<String, Double> parameters() {
    Map<String, Double> parameters = new LinkedHashMap<>();
    file.all(Kind.PARAMETER).forEach(each -> parameters.put(each.name(), each.number()));
    return parameters;
  }

  public double startTime() {
    return file.startTime;
  }

  /**
   * For each event, 1 or −1 if it fires as its condition rises or falls through zero, or else 0.
   */
  public int[] eventSigns() {
    return file.all(Kind.EVENT).stream()
        .mapToInt(event -> Integer.parseInt(event.name()))
        .toArray();
  }

  /**
   * The columns that XPPAUT writes: all of them, and those that {@code only} leaves. An aux that
   * just shows an algebraic variable has that one's name, and any other has none.
   */
  public List<List<String>> outputs() {
    List<String> all = new ArrayList<>(List.of("t"));
    file.all(Kind.VARIABLE).forEach(variable -> all.add(variable.name()));
    for (String formula : file.auxiliaries) {
      Definition shown = file.find(formula);
      all.add(
          shown != null && shown.kind() == Kind.ALGEBRAIC && !all.contains(shown.name())
              ? shown.name()
              : "");
    }
    return file.onlyOutputs.isEmpty() ? List.of(all) : List.of(all, List.copyOf(file.onlyOutputs));
  }

  /** Where XPPAUT would read the file differently, and the lines that are passed over unread. */
  public List<String> warnings() {
    return file.warnings();
  }

  /** Takes overrides for some of the parameters. */
  public Bound bind(Map<String, Double> values) {
    return new Bound(values);
  }

  /** The model's right-hand side, with its parameters fixed and its tables computed. */
  public final class Bound implements OdeFunction {
    private final double[] parameters;

    private Bound(Map<String, Double> values) {
      parameters = new double[file.all(Kind.PARAMETER).size() + file.tablePoints()];
      file.all(Kind.PARAMETER)
          .forEach(
              each -> parameters[each.index()] = values.getOrDefault(each.name(), each.number()));
      file.tables.forEach(
          table ->
              System.arraycopy(
                  table.values(), 0, parameters, file.offset(table), table.values().length));
      tables.forEach(
          (table, formula) -> limited(() -> tabulate(file.tables.get(table.index()), formula)));
      limited(() -> work(file.startTime, new double[components]));
    }

    private double[] tabulate(Table table, Kernel formula) {
      double[] y = new double[components];
      double[] work = work(file.startTime, y);
      double[] value = new double[1];
      for (int k = 0; k < table.points(); k++) {
        formula.evaluate(table.low() + k * table.spacing(), y, parameters, work, value);
        parameters[file.offset(table) + k] = value[0];
      }
      return work;
    }

    private double[] limited(Supplier<double[]> evaluation) {
      try {
        return evaluation.get();
      } catch (Work.TooCostly costly) {
        throw new Place(file.name(), costly.line).error(Resolver.TOO_COSTLY);
      }
    }

    @Override
    public void evaluate(double t, double[] y, double[] dydt) {
      rates.evaluate(t, y, parameters, newWork(), dydt);
    }

    /** A shift that reaches an expression before it is computed must not find a number there. */
    private double[] newWork() {
      double[] work = new double[workLength];
      if (shifts) {
        Arrays.fill(work, Work.RESERVED, workLength, Double.NaN);
      }
      return work;
    }

    /** The work array after an evaluation, with all named expressions in it. */
    private double[] work(double t, double[] y) {
      double[] work = newWork();
      rates.evaluate(t, y, parameters, work, new double[components]);
      return work;
    }

    /** The condition of each event. */
    public double[] conditions(double t, double[] y) {
      double[] values = new double[file.all(Kind.EVENT).size()];
      conditions.evaluate(t, y, parameters, work(t, y), values);
      return values;
    }

    /** The initial values that are numbers come first, so the formulas of others may use them. */
    public double[] initialState() {
      double[] values = file.all(Kind.START).stream().mapToDouble(Definition::number).toArray();
      double[] numbers = state(values, Double::isFinite);
      return limited(
          () -> {
            starts.evaluate(
                file.startTime, numbers, parameters, work(file.startTime, numbers), values);
            return state(values, any -> true);
          });
    }

    private double[] state(double[] values, DoublePredicate counts) {
      double[] state = new double[components];
      for (Definition start : file.all(Kind.START)) {
        if (counts.test(values[start.index()])) {
          state[file.slot(requireNonNull(file.find(start.name())))] = values[start.index()];
        }
      }
      return state;
    }
  }
}
