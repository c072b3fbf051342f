package dev.foldwatch;

import static java.lang.Math.abs;

import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * An implicit Runge-Kutta method, as its Butcher tableau.
 *
 * <pre>
 * Yᵢ = x + h Σⱼ aᵢⱼ f(t + cⱼh, Yⱼ),    y = x + h Σⱼ bⱼ f(t + cⱼh, Yⱼ)
 * </pre>
 */
public final class RungeKutta implements ImplicitMethod {
  private static final int MOST_STAGES = 16;

  private final String name;
  private final double[][] a;
  private final double[] b;
  private final double[] c;

  private RungeKutta(String name, double[][] a, double[] b, double[] c) {
    this.name = name;
    this.a = Arrays.stream(a).map(double[]::clone).toArray(double[][]::new);
    this.b = b.clone();
    this.c = c.clone();
  }

  /**
   * One of {@link #names}, or the θ-method by a name such as {@code theta-0.6}.
   *
   * @throws IllegalArgumentException with the known names, if this is not among them
   */
  public static RungeKutta named(String name) {
    String key = name.strip().toLowerCase(Locale.ROOT);
    if (key.matches("theta-\\d*\\.?\\d+(e-\\d+)?")) {
      return theta(Double.parseDouble(key.substring("theta-".length())));
    }
    double[][] rows = Tableaus.rows(key);
    if (rows == null) {
      throw new IllegalArgumentException(
          "No Runge-Kutta method is named '"
              + name
              + "'. Use one of "
              + String.join(", ", names())
              + ", or theta-0.6 and the like. The multistep methods are bdf-1 to bdf-5"
              + " and adams-moulton-1 to adams-moulton-12.");
    }
    double[][] a = Arrays.copyOf(rows, rows.length - 1);
    double[] c =
        Arrays.stream(a)
            .mapToDouble(row -> Arrays.stream(row).sum())
            .map(sum -> abs(sum - 1) < 1e-14 ? 1 : sum)
            .toArray();
    return new RungeKutta(key, a, rows[a.length], c);
  }

  /** The names of the built-in tableaus. A number in a name is the method's order. */
  public static List<String> names() {
    return Tableaus.names();
  }

  /** The θ-method y = x + h ((1 − θ) f(t, x) + θ f(t + h, y)), for θ in (0, 1]. */
  public static RungeKutta theta(double theta) {
    if (!(theta > 0 && theta <= 1)) {
      throw new IllegalArgumentException(
          "The theta-method is implicit for theta above 0 and up to 1, not " + theta + ".");
    }
    double[] weights = {1 - theta, theta};
    return of("theta-" + theta, new double[][] {{0, 0}, weights}, weights, new double[] {0, 1});
  }

  /**
   * A tableau of your own, with at most 16 stages. The arrays are copied.
   *
   * @throws IllegalArgumentException if the shapes do not match, or the method is explicit
   */
  public static RungeKutta of(String name, double[][] a, double[] b, double[] c) {
    int stages = a.length;
    if (stages > MOST_STAGES
        || b.length != stages
        || c.length != stages
        || Arrays.stream(a).anyMatch(row -> row.length != stages || !Vectors.isFinite(row))
        || !Vectors.isFinite(b)
        || !Vectors.isFinite(c)) {
      throw new IllegalArgumentException(
          "The tableau '"
              + name
              + "' is malformed. Give a square a with at most "
              + MOST_STAGES
              + " rows, one b and one c for each row, and finite numbers only.");
    }
    if (IntStream.range(0, stages)
        .allMatch(i -> Arrays.stream(a[i], i, stages).allMatch(entry -> entry == 0))) {
      throw new IllegalArgumentException(
          "The tableau '"
              + name
              + "' is explicit, so it has no equation to check."
              + " An implicit one has an entry on or above the diagonal.");
    }
    return new RungeKutta(name, a, b, c);
  }

  @Override
  public String name() {
    return name;
  }

  /** The number of stages, explicit ones included. */
  public int stages() {
    return b.length;
  }

  /** The weight of stage j in stage i, both counted from 0. */
  public double a(int i, int j) {
    return a[i][j];
  }

  /** The weight of a stage in the result. */
  public double b(int stage) {
    return b[stage];
  }

  /** A stage's time, as a fraction of the step. */
  public double c(int stage) {
    return c[stage];
  }

  @Override
  public String toString() {
    return name;
  }
}
