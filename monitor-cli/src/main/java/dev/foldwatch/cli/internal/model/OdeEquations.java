package dev.foldwatch.cli.internal.model;

import dev.foldwatch.cli.internal.ode.OdeModel;
import dev.foldwatch.internal.equation.Model;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The equations of an .ode file. */
record OdeEquations(OdeModel model) implements Equations {
  @Override
  public List<String> names() {
    return model.names();
  }

  @Override
  public List<String> parameters() {
    return model.parameters();
  }

  @Override
  public double[] initialState() {
    return model.initialState();
  }

  @Override
  public Optional<String> ownMethod() {
    return Optional.empty();
  }

  @Override
  public Model bind(Map<String, Double> values) {
    return model.bind(values);
  }
}
