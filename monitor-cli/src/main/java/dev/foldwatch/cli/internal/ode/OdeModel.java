package dev.foldwatch.cli.internal.ode;

import dev.foldwatch.OdeFunction;
import dev.foldwatch.cli.internal.ode.Definition.Kind;
import dev.foldwatch.internal.equation.Model;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A compiled .ode file. */
public final class OdeModel {
  private final Kernel kernel;
  private final List<String> names;
  private final List<String> parameters;
  private final double[] defaults;
  private final double[] initialState;
  private final int expressions;

  public OdeModel(String name, String text) {
    OdeFile file = OdeParser.parse(name, text);
    kernel = OdeCompiler.compile(file);
    names = file.all(Kind.VARIABLE).stream().map(Definition::name).toList();
    parameters = file.all(Kind.PARAMETER).stream().map(Definition::name).toList();
    defaults =
        file.all(Kind.PARAMETER).stream()
            .mapToDouble(parameter -> ((Term.Constant) parameter.formula().get(0)).value())
            .toArray();
    initialState = file.initialState();
    expressions = file.all(Kind.EXPRESSION).size();
  }

  public List<String> names() {
    return names;
  }

  public List<String> parameters() {
    return parameters;
  }

  public double[] initialState() {
    return initialState.clone();
  }

  public Model bind(Map<String, Double> values) {
    double[] fixed = new double[defaults.length];
    Arrays.setAll(fixed, i -> values.getOrDefault(parameters.get(i), defaults[i]));
    OdeFunction f = (t, y, dydt) -> kernel.evaluate(t, y, fixed, new double[expressions], dydt);
    return Model.of(f, null);
  }
}
