package dev.foldwatch.cli.internal.model;

import dev.foldwatch.ImplicitMethod;
import dev.foldwatch.OdeFunction;
import dev.foldwatch.cli.internal.ode.OdeModel;
import dev.foldwatch.internal.check.Engine;
import dev.foldwatch.internal.check.Settings;
import dev.foldwatch.internal.check.Tolerance;
import dev.foldwatch.internal.equation.MassMatrix;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.equation.Step;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The equations of an .ode file. */
record OdeEquations(OdeModel model) implements Equations {
  @Override
  public List<String> names() {
    return model.names();
  }

  @Override
  public Map<String, Double> defaults() {
    return model.parameters();
  }

  @Override
  public double[] initialState(Map<String, Double> values) {
    OdeModel.Bound bound = model.bind(values);
    double[] state = bound.initialState();
    return model.constraints() == 0 ? state : consistent(bound, state);
  }

  /**
   * The file has only guesses of the algebraic components. At h = 0 a step solves for just those.
   */
  private double[] consistent(OdeFunction f, double[] guess) {
    Settings settings =
        Settings.of(ImplicitMethod.named("backward-euler"), Tolerance.DEFAULT, names())
            .withMass(new MassMatrix(massMatrix().orElseThrow()));
    return new Engine(settings)
        .solve(Model.of(f, null), new Step(startTime(), guess, 0, guess))
        .map(Engine.Root::y)
        .orElse(guess);
  }

  @Override
  public double startTime() {
    return model.startTime();
  }

  @Override
  public Optional<double[][]> massMatrix() {
    if (model.constraints() == 0) {
      return Optional.empty();
    }
    int n = MassFile.requireFew(names().size());
    double[][] mass = new double[n][n];
    IntStream.range(0, n - model.constraints()).forEach(i -> mass[i][i] = 1);
    return Optional.of(mass);
  }

  @Override
  public Model bind(Map<String, Double> values) {
    return Model.of(model.bind(values), null);
  }

  @Override
  public Optional<Events> events(Map<String, Double> values) {
    int[] signs = model.eventSigns();
    return signs.length == 0
        ? Optional.empty()
        : Optional.of(new Events(signs, model.bind(values)::conditions));
  }

  @Override
  public List<List<String>> outputs() {
    return model.outputs();
  }

  @Override
  public List<String> warnings() {
    return model.warnings();
  }
}
