package dev.foldwatch.internal.prove;

import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.ulp;

import dev.foldwatch.internal.prove.interval.Interval;
import dev.foldwatch.internal.prove.interval.TaylorModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Follows a curve with proof, after Guillemot and Lairez, "Validated numerics for algebraic path
 * tracking". Each stride is a tube that passes {@link Krawczyk}'s test. A tube holds the box that
 * the last one ended in, so all are parts of one curve.
 */
final class Continuation {
  private static final double GROWTH = 2;
  private static final double SHRINKAGE = 0.4;

  /**
   * After so many refusals in a row the scale is far off, and the stride shrinks twice at a time.
   */
  private static final int FEW_REFUSALS = 2;

  private final Curve curve;
  private final Predictor predictor;
  private final Krawczyk krawczyk;
  private int refusals;

  /** The length and direction of the next stride. */
  private double width;

  /** A proved stretch of the curve, for u from −1 to 1. It has an enclosure of each input. */
  record Stride(List<TaylorModel> tube, Box end) {}

  Continuation(Curve curve, double firstWidth) {
    this.curve = curve;
    predictor = new Predictor(curve);
    krawczyk = new Krawczyk(curve);
    width = firstWidth;
  }

  double width() {
    return width;
  }

  /** Encloses the root near some unknowns, at one value of the parameter; null if that fails. */
  @Nullable Box enclose(double parameter, double[] guess) {
    double[] z = predictor.solve(parameter, guess);
    double[] radii =
        z == null
            ? null
            : krawczyk.radii(
                TaylorModel.of(Interval.of(parameter)),
                Arrays.stream(z).mapToObj(value -> new double[] {value}).toArray(double[][]::new),
                tabulate(z.length, i -> 4 * ulp(z[i])));
    if (z == null || radii == null) {
      return null;
    }
    Box box = new Box(new double[z.length + 1], new double[z.length + 1]);
    box.centre()[curve.parameter] = parameter;
    for (int i = 0; i < z.length; i++) {
      box.centre()[curve.input(i)] = z[i];
      box.radius()[curve.input(i)] = radii[i];
    }
    return box;
  }

  /**
   * Tries one stride, which ends at a limit of the parameter at the latest. Null if it is refused.
   */
  @Nullable Stride attempt(Box from, double limit) {
    double start = from.centre()[curve.parameter];
    double end = abs(width) >= abs(limit - start) ? limit : start + width;
    Stride stride = prove(from, end);
    width =
        (end - start)
            * (stride != null
                ? (refusals > 0 ? 1 : GROWTH)
                : refusals < FEW_REFUSALS ? SHRINKAGE : SHRINKAGE * SHRINKAGE);
    refusals = stride == null ? refusals + 1 : 0;
    return stride;
  }

  private @Nullable Stride prove(Box from, double end) {
    TaylorModel parameter =
        TaylorModel.line(from.centre()[curve.parameter], end, from.radius()[curve.parameter]);
    double[][] polynomials =
        predictor.expand(parameter, tabulate(curve.size, i -> from.centre()[curve.input(i)]));
    if (polynomials == null) {
      return null;
    }
    IntFunction<TaylorModel> predicted = i -> TaylorModel.around(polynomials[i], 0);
    Box to = enclose(end, tabulate(curve.size, i -> predicted.apply(i).atEnd(1).middle()));
    double[] radii =
        to == null
            ? null
            : krawczyk.radii(
                parameter,
                polynomials,
                tabulate(
                    curve.size,
                    i ->
                        max(
                            from.at(curve.input(i)).minus(predicted.apply(i).atEnd(-1)).magnitude(),
                            to.at(curve.input(i)).minus(predicted.apply(i).atEnd(1)).magnitude())));
    if (to == null || radii == null) {
      return null;
    }
    List<TaylorModel> tube = new ArrayList<>();
    IntStream.range(0, curve.size)
        .forEach(i -> tube.add(TaylorModel.around(polynomials[i], radii[i])));
    tube.add(curve.parameter, parameter);
    return new Stride(tube, to);
  }
}
