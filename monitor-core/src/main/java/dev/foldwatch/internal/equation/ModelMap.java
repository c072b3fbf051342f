package dev.foldwatch.internal.equation;

import static java.util.Objects.requireNonNull;

import dev.foldwatch.Jacobian;
import dev.foldwatch.OdeFunction;
import dev.foldwatch.ResidualJacobian;
import dev.foldwatch.SparseJacobian;
import dev.foldwatch.internal.derivative.ModelThrew;
import dev.foldwatch.internal.derivative.SizeLimits;
import dev.foldwatch.internal.derivative.VectorMap;
import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The user's model as a map of y alone, with the other arguments fixed.
 *
 * <p>Every call of user code goes through here. It gets copies of the checker's arrays, and what it
 * throws becomes {@link ModelThrew}.
 */
public final class ModelMap implements VectorMap {
  private final double[] state;
  private final double[] start;
  private final @Nullable MassMatrix mass;
  private double[][] dense = {};
  private @Nullable Model model;
  private double[] x = {};
  private double t;
  private double h;

  public ModelMap(int size, @Nullable MassMatrix mass) {
    this.mass = mass;
    state = new double[size];
    start = new double[size];
  }

  public void bind(Model functions, Step step) {
    model = functions;
    x = step.x();
    t = step.t();
    h = step.h();
  }

  void forgetModel() {
    model = null;
  }

  /** Sets f's time. */
  ModelMap atTime(double time) {
    t = time;
    return this;
  }

  /** Sets the residual's step. */
  ModelMap atStep(double size) {
    h = size;
    return this;
  }

  @Override
  public void evaluate(double[] y, double[] value) {
    evaluate(y, 0, value);
  }

  void evaluate(double[] stages, int offset, double[] value) {
    for (int i = 0; i < state.length; i++) {
      state[i] = stages[offset + i];
      value[i] = 0;
    }
    call(value);
  }

  /** Evaluates at base + share × move. */
  void evaluate(double[] base, double share, double[] move, double[] value) {
    for (int i = 0; i < state.length; i++) {
      state[i] = base[i] + share * move[i];
      value[i] = 0;
    }
    call(value);
  }

  private void call(double[] value) {
    Model functions = requireNonNull(model);
    OdeFunction f = functions.f();
    try {
      if (f != null) {
        f.evaluate(t, state, value);
      } else {
        Vectors.copy(x, start);
        requireNonNull(functions.residual()).evaluate(t, start, h, state, value);
      }
    } catch (Throwable thrown) {
      throw new ModelThrew(thrown);
    }
    if (mass != null) {
      mass.combine(value);
    }
  }

  @Override
  public boolean derivative(double[] y, SparseJacobian.Entries entries) {
    Model functions = requireNonNull(model);
    SparseJacobian sparse = functions.sparseJacobian();
    Jacobian ofRates = functions.jacobian();
    ResidualJacobian ofResidual = functions.residualJacobian();
    if ((sparse == null && ofRates == null && ofResidual == null)
        || (mass != null && mass.combinesRows())) {
      return false;
    }
    Vectors.copy(y, state);
    Vectors.copy(x, start);
    try {
      if (sparse != null) {
        sparse.evaluate(t, state, entries);
        return true;
      }
      // A dense Jacobian of a large system costs more than differences within its pattern.
      if ((long) y.length * y.length > SizeLimits.mostEntries(1)) {
        return false;
      }
      dense = dense.length == y.length ? dense : new double[y.length][y.length];
      for (double[] row : dense) {
        Arrays.fill(row, 0);
      }
      if (ofRates != null) {
        ofRates.evaluate(t, state, dense);
      } else {
        requireNonNull(ofResidual).evaluate(t, start, h, state, dense);
      }
      giveNonzeros(entries);
      return true;
    } catch (Throwable thrown) {
      throw new ModelThrew(thrown);
    }
  }

  private void giveNonzeros(SparseJacobian.Entries entries) {
    for (int i = 0; i < dense.length; i++) {
      for (int j = 0; j < dense.length; j++) {
        if (dense[i][j] != 0) {
          entries.add(i, j, dense[i][j]);
        }
      }
    }
  }
}
