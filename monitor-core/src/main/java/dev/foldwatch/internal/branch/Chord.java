package dev.foldwatch.internal.branch;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.sqrt;

import dev.foldwatch.internal.linear.Vectors;

/**
 * Looks between the ends of a stride, for what their Jacobians cannot show.
 *
 * <p>It samples the residual on the straight line between them until a polynomial predicts it to
 * eight digits. A narrow pole or switch spoils those digits even from far away. If they do not
 * come, it hunts for the feature, and the stride fails if the slope anywhere strays far from the
 * ends'.
 */
final class Chord {
  /** Not 1/2, where a symmetric feature would vanish. */
  static final double MIDDLE = 0.47;

  /** Each is far from those before it, so that the interpolation is stable. */
  private static final double[] NODES = {0.18, 0.82, 0.06, 0.66, 0.94, 0.32, 0.74};

  static final double RESOLVED = 1e-8;
  private static final double STEEPEST = 0.25;
  private static final double MOST_BEND = 0.5;
  private static final double NARROWEST = 1e-4;
  private static final int HUNT = 11;

  /** The residual at {@link #MIDDLE}. */
  final double[] middle;

  /** How far the branch lies from the chord's middle, with the sign reversed. */
  final double[] bend;

  /** For a linear model, the residual's departure from a line is θ(1 − θ) times this. */
  private final double[] bulge;

  private final Workspace space;
  private final Gauge gauge;
  private final Samples samples;

  private final double[] z;
  private final double[] scratch;
  private Point from;
  private Point to;
  private boolean rough;
  private double usage;
  private double roughness;

  /** Two nodes that nearly coincide magnify the noise in every later prediction. */
  private double noiseFactor;

  private int roughestRow;

  Chord(Workspace space, Gauge gauge, Point anyPoint) {
    this.space = space;
    this.gauge = gauge;
    from = anyPoint;
    to = anyPoint;
    samples = new Samples(space.size);
    middle = new double[space.size];
    bend = new double[space.size];
    bulge = new double[space.size];
    z = new double[space.size];
    scratch = new double[space.size];
  }

  /** How much of its limits the last chord used. It grows about in proportion to the stride. */
  double usage() {
    return usage;
  }

  /**
   * Whether the last chord passed without being resolved: it has a kink, or something was missed.
   */
  boolean isRough() {
    return rough;
  }

  /** Tests the chord between two evaluated points, for which the gauge is prepared. */
  boolean isSmooth(Point start, Point end) {
    from = start;
    to = end;
    locate(MIDDLE, z);
    space.equation.residual(z, fraction(MIDDLE), middle);
    for (int i = 0; i < space.size; i++) {
      bulge[i] = (middle[i] - line(MIDDLE, i)) / (MIDDLE * (1 - MIDDLE));
      scratch[i] = bulge[i] / 4;
    }
    gauge.excess(scratch);
    Vectors.copy(gauge.displacement, bend);
    usage = gauge.lenientExcess(to) / MOST_BEND;
    samples.reset(MIDDLE);
    noiseFactor = 1;
    rough = false;
    // At s = 0 the residual is zero whatever the model does, so the start says nothing about it.
    if (from.s == 0 && usage <= 1) {
      if (sample(NARROWEST) && roughness <= 1) {
        return true;
      }
      noiseFactor = 0.1 / NARROWEST;
    }
    for (int k = 0; k < NODES.length && usage <= 1; k++) {
      if (sample(NODES[k]) && roughness <= 1) {
        return true;
      }
    }
    rough = roughness * RESOLVED > 1e-7;
    return usage <= 1 && hunt();
  }

  private boolean hunt() {
    boolean mayJump = roughness * RESOLVED > NARROWEST / 10;
    int row = roughestRow;
    for (int k = 0, calm = 0; k < HUNT && calm < 2 && !Double.isNaN(samples.pole(row)); k++) {
      double before = roughness;
      if (!sample(samples.pole(row))) {
        return false;
      }
      calm += roughness > before ? 0 : 1;
    }
    for (int k = 0; k < HUNT && mayJump; k++) {
      if (!sample(samples.jump(row))) {
        return false;
      }
    }
    return true;
  }

  /** Adds a sample, and says whether the slopes to its neighbours are mild. */
  private boolean sample(double node) {
    double[] value = samples.next();
    locate(node, z);
    space.equation.residual(z, fraction(node), value);
    for (int i = 0; i < space.size; i++) {
      value[i] -= parabola(node, i);
    }
    int rank = samples.add(node);
    samples.surprise(scratch);
    roughness = 0;
    double resolved = node == NARROWEST ? RESOLVED * 10 * node : RESOLVED;
    for (int i = 0; i < space.size; i++) {
      double relative =
          scratch[i] / (resolved * gauge.rowMove[i] + noiseFactor * gauge.rowNoise[i]);
      if (!(relative <= roughness)) {
        roughness = max(roughness, relative);
        roughestRow = i;
      }
    }
    if (samples.count() == 4 && roughness <= 1) {
      return true;
    }
    for (int gap = rank - 1; gap <= rank; gap++) {
      double width = samples.rise(gap, scratch);
      usage = max(usage, sqrt(gauge.excess(scratch) / max(width, NARROWEST) / STEEPEST));
    }
    return usage <= 1;
  }

  /** Writes how fast the residual grows from one end, 0 or 1, towards the other. */
  void departure(int end, double[] slope) {
    Vectors.copy(bulge, slope);
    samples.addSlope(end, rough ? 0 : 3 + NODES.length, 1 - 2 * end, slope);
    for (int i = 0; i < space.size; i++) {
      slope[i] = abs(slope[i]) <= 10 * noiseFactor * gauge.rowNoise[i] ? 0 : slope[i];
    }
  }

  /** Writes the unknowns at a node of the last chord. */
  void locate(double node, double[] unknowns) {
    for (int i = 0; i < space.size; i++) {
      unknowns[i] = from.z[i] + node * gauge.move[i];
    }
  }

  double fraction(double node) {
    return from.s + node * (to.s - from.s);
  }

  /** One equation's residual at a node, if the model were linear. */
  double parabola(double node, int row) {
    return line(node, row) + node * (1 - node) * bulge[row];
  }

  private double line(double node, int row) {
    return (1 - node) * from.residual[row] + node * to.residual[row];
  }
}
