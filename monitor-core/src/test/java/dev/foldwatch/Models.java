package dev.foldwatch;

import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/** Test problems, under the names that the labelled steps use. */
final class Models {
  static final double G = 9.81;

  /** The double pendulum at t = 0.9, just before its fast loop. */
  static final double[] BEFORE_LOOP = {
    2.307990905735219, 6.112778231170719, -1.730905819130221, 5.523567257251874
  };

  private Models() {}

  static StepChecker checker(String method, OdeFunction f) {
    return StepChecker.builder(ImplicitMethod.named(method), f).build();
  }

  static double[] at(double... components) {
    return components;
  }

  static OdeFunction scalar(DoubleUnaryOperator f) {
    return (t, y, dydt) -> dydt[0] = f.applyAsDouble(y[0]);
  }

  private static OdeFunction vector(UnaryOperator<double[]> f) {
    return (t, y, dydt) -> System.arraycopy(f.apply(y), 0, dydt, 0, dydt.length);
  }

  static OdeFunction ode(String name) {
    return switch (name) {
      case "quadratic" -> scalar(y -> y * y);
      case "bistable" -> scalar(y -> y - y * y * y);
      case "flame" -> scalar(y -> y * y - y * y * y);
      case "depletion" -> scalar(y -> -y / (0.01 + y));
      case "tank" -> scalar(y -> 0.01 - sqrt(y));
      case "pump" -> scalar(y -> -1e-4 * y / (y + 1e-4));
      case "riccati" -> (t, y, dydt) -> dydt[0] = 2 * t * y[0] * y[0];
      case "rectifier" ->
          (t, y, dydt) ->
              dydt[0] = (1e-12 * (exp((5 * sin(314 * t) - y[0]) / 0.026) - 1) - y[0] / 1000) / 1e-5;
      case "double-pendulum", "pendulum-backward" -> vector(Models::doublePendulum);
      case "robertson", "robertson-late" -> vector(Models::robertson);
      case "pitchfork" -> vector(y -> at(y[0] * (y[1] - y[0] * y[0]), 1 - y[1]));
      case "double-crossing" ->
          vector(y -> at(y[0] * (y[2] - y[0] * y[0]), y[1] * (y[2] - y[1] * y[1]), 1 - y[2]));
      case "growth" -> vector(y -> at(2 * y[0] + y[1], -3 * y[1]));
      case "van-der-pol" -> vector(y -> at(y[1], 1000 * (1 - y[0] * y[0]) * y[1] - y[0]));
      case "contact" -> vector(y -> at(y[1], -G + 1e5 * max(-y[0], 0)));
      case "lorenz-units" ->
          vector(
              y ->
                  at(
                      10 * (1e-15 * y[1] - y[0]),
                      1e15 * y[0] * (28 - y[2]) - y[1],
                      1e3 * y[0] * y[1] - 8 * y[2] / 3));
      case "monod" ->
          vector(y -> at(-0.225 * y[1] * y[0] / (1e-6 + y[0]), 0.3 * y[1] * y[0] / (1e-6 + y[0])));
      case "kepler" -> vector(Models::kepler);
      case "hires" -> vector(Models::hires);
      case "epidemic" -> vector(Models::epidemic);
      case "allen-cahn" -> allenCahn(0.3);
      default -> throw new IllegalArgumentException(name);
    };
  }

  static StepResidual residual(String name) {
    return name.equals("mass-matrix") ? Models::massMatrixStep : Models::variationalTaylorStep;
  }

  /** u' = D Δu + u − u³ on a line of any length, with closed ends. */
  static OdeFunction allenCahn(double diffusion) {
    return (t, u, dudt) -> {
      for (int i = 0; i < u.length; i++) {
        double laplacian = u[max(i - 1, 0)] - 2 * u[i] + u[min(i + 1, u.length - 1)];
        dudt[i] = diffusion * laplacian + u[i] - u[i] * u[i] * u[i];
      }
    };
  }

  private static double[] doublePendulum(double[] y) {
    double coupling = cos(y[0] - y[1]);
    double twist = sin(y[0] - y[1]);
    double upper = -y[3] * y[3] * twist - 2 * G * sin(y[0]);
    double lower = y[2] * y[2] * twist - G * sin(y[1]);
    double determinant = 2 - coupling * coupling;
    return at(
        y[2],
        y[3],
        (upper - coupling * lower) / determinant,
        (2 * lower - coupling * upper) / determinant);
  }

  private static double[] robertson(double[] y) {
    double first = -0.04 * y[0] + 1e4 * y[1] * y[2];
    double last = 3e7 * y[1] * y[1];
    return at(first, -first - last, last);
  }

  private static double[] kepler(double[] y) {
    double cube = pow(y[0] * y[0] + y[1] * y[1], 1.5);
    return at(y[2], y[3], -y[0] / cube, -y[1] / cube);
  }

  private static double[] hires(double[] y) {
    double binding = 280 * y[5] * y[7];
    return at(
        -1.71 * y[0] + 0.43 * y[1] + 8.32 * y[2] + 0.0007,
        1.71 * y[0] - 8.75 * y[1],
        -10.03 * y[2] + 0.43 * y[3] + 0.035 * y[4],
        8.32 * y[1] + 1.71 * y[2] - 1.12 * y[3],
        -1.745 * y[4] + 0.43 * y[5] + 0.43 * y[6],
        -binding + 0.69 * y[3] + 1.71 * y[4] - 0.43 * y[5] + 0.69 * y[6],
        binding - 1.81 * y[6],
        1.81 * y[6] - binding);
  }

  private static double[] epidemic(double[] y) {
    double first = 260 * y[0] * y[1];
    double again = 26 * y[1] * y[3];
    double boosted = 1300 * y[1] * y[4];
    return at(
        -first + 0.0125 * (1 - y[0]) + 0.3 * y[3],
        first + again - 17.0125 * y[1],
        boosted + 17 * y[1] - 0.3125 * y[2],
        -again + 0.3 * y[4] - 0.3125 * y[3],
        -boosted + 0.3 * y[2] - 0.3125 * y[4]);
  }

  private static void massMatrixStep(
      double t, double[] x, double h, double[] y, double[] residual) {
    double[] change = {y[0] - x[0], y[1] - x[1]};
    residual[0] = 2 * change[1] - h * (y[1] * y[1] + y[0]);
    residual[1] = change[0] + change[1] / 2 - h * (sin(y[0]) - y[1]);
  }

  private static void variationalTaylorStep(
      double t, double[] x, double h, double[] y, double[] residual) {
    for (int sign : new int[] {-1, 1}) {
      double[] q = sign < 0 ? x : y;
      double coupling = cos(q[0] - q[1]);
      double twist = q[2] * q[3] * sin(q[0] - q[1]);
      residual[0] += sign * q[0] - h / 2 * q[2];
      residual[1] += sign * q[1] - h / 2 * q[3];
      residual[2] += sign * (2 * q[2] + q[3] * coupling) + h / 2 * (twist + 2 * G * sin(q[0]));
      residual[3] += sign * (q[3] + q[2] * coupling) + h / 2 * (G * sin(q[1]) - twist);
    }
  }
}
