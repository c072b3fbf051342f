package dev.foldwatch.internal.equation;

import dev.foldwatch.Jacobian;
import dev.foldwatch.OdeFunction;
import dev.foldwatch.ResidualJacobian;
import dev.foldwatch.SparseJacobian;
import dev.foldwatch.StepResidual;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The user's functions: f or a residual, and at most one derivative of it. */
public record Model(
    @Nullable OdeFunction f,
    @Nullable StepResidual residual,
    @Nullable Jacobian jacobian,
    @Nullable SparseJacobian sparseJacobian,
    @Nullable ResidualJacobian residualJacobian) {

  /** The methods through which the checker calls a model. */
  public static List<Method> entries() {
    return Stream.of(
            OdeFunction.class,
            StepResidual.class,
            Jacobian.class,
            SparseJacobian.class,
            ResidualJacobian.class)
        .flatMap(type -> Arrays.stream(type.getMethods()))
        .toList();
  }

  /** The five functions in order, for copying. */
  public @Nullable Object[] functions() {
    return new Object[] {f, residual, jacobian, sparseJacobian, residualJacobian};
  }

  public static Model ofFunctions(@Nullable Object[] all) {
    return new Model(
        (OdeFunction) all[0],
        (StepResidual) all[1],
        (Jacobian) all[2],
        (SparseJacobian) all[3],
        (ResidualJacobian) all[4]);
  }

  public static Model of(OdeFunction f, @Nullable Jacobian jacobian) {
    return new Model(f, null, jacobian, null, null);
  }

  public static Model of(StepResidual residual, @Nullable ResidualJacobian jacobian) {
    return new Model(null, residual, null, null, jacobian);
  }
}
