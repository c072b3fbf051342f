package dev.foldwatch.internal.branch;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import dev.foldwatch.Cause;
import dev.foldwatch.internal.linear.Spectrum;
import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Follows the principal branch from s = 0 to s = 1, or to its first singularity.
 *
 * <p>The parameter is s itself, since the principal branch is a function of it. No stride may
 * shrink an eigenvalue of dG/dz much, so a singularity is approached in ever shorter strides, never
 * jumped.
 */
public final class Tracker {
  /** A singularity is located to this share of s, unless the step's end is about as near. */
  private static final double LOCATED = 1e-7;

  static final double SHORTEST = 1e-12;

  /** In strides below this share of s, a Jacobian that still differs at the ends has a kink. */
  private static final double KINK = 1e-5;

  /** After this many refused strides, the model may be noisier than it looks. */
  private static final int SUSPICIOUS = 6;

  /**
   * Newton's method gives up early for the tracker's sake. Left to wander, it often gets somewhere.
   */
  private static final int LEAP_ROUNDS = 50;

  final Workspace space;
  final Newton newton;
  private final Approach approach;
  private final Stride stride;
  private final Obstacle obstacle;
  private Point here;
  private Point spare;

  public Tracker(Workspace space) {
    this.space = space;
    newton = new Newton(space);
    Spectrum spectrum = new Spectrum(space.size);
    stride = new Stride(space, newton, spectrum);
    approach = new Approach(space.size);
    obstacle = new Obstacle(space, newton, spectrum, approach);
    here = space.newPoint();
    spare = space.newPoint();
  }

  /** The last root that is known to be on the branch. */
  Point here() {
    return here;
  }

  Point spare() {
    return spare;
  }

  /** The stages of the last root. */
  public double[] stages() {
    return here.z.clone();
  }

  /** The step's result at the last root. */
  public double[] result() {
    double[] y = new double[space.size / space.equation.stages()];
    space.equation.result(here.z, y);
    return y;
  }

  /** Finds the root at s = 0: x itself, or for a DAE, x projected onto the constraints. */
  public boolean start() {
    space.equation.start(here.z);
    here.s = 0;
    Arrays.fill(here.noise, 0);
    if (!space.evaluate(here)) {
      return false;
    }
    if (!lineariseStart()) {
      return false;
    }
    if (!space.equation.startsAtIdentity()
        && Arrays.stream(here.residual).anyMatch(value -> value != 0)) {
      if (!newton.solveAfresh(here, here.noise)) {
        return false;
      }
      space.setOrigin(here);
    }
    return true;
  }

  /** Goes straight to s = 1 by Newton's method, with no regard for the branch. For y' = f only. */
  public boolean leap() {
    here.moveTo(space.origin, 1);
    space.setIdentityOrigin();
    Arrays.fill(here.noise, 0);
    boolean converged = false;
    for (int round = 0; round < LEAP_ROUNDS && !converged && Vectors.isFinite(here.z); round++) {
      converged = newton.solveAfresh(here, here.noise);
    }
    if (converged) {
      polish();
    }
    return converged;
  }

  /** In a constraint, a small component's increment can vanish beside the others' terms. */
  private boolean lineariseStart() {
    for (double widening = 1; widening < 1e20; widening *= 1e4) {
      space.differentiate(here, here.noise);
      space.setOrigin(here);
      if (space.factor(here)) {
        return Vectors.norm(here.noise, here.increments) * Workspace.ABOVE_NOISE <= 100
            || space.linearise(here, here.noise);
      }
      for (int i = 0; i < space.size; i++) {
        here.noise[i] = 1e-9 * widening * abs(here.z[i]);
      }
    }
    return false;
  }

  /** Follows the branch from its {@link #start}, in at most so many attempts. */
  public Ending follow(int budget) {
    return follow(budget, 1, point -> {});
  }

  Ending follow(int budget, double widest, Consumer<Point> visitor) {
    approach.reset();
    stride.reset();
    double width = widest;
    boolean refused = false;
    int refusals = 0;
    for (int attempt = 0; attempt < budget; attempt++) {
      double s = here.s + 1.05 * width >= 1 ? 1 : here.s + width;
      width = s - here.s;
      boolean atKink =
          width <= KINK * here.s && !(approach.hasCollapsed() && approach.isShrinking());
      boolean accepted = stride.attempt(here, s, spare, atKink);
      if (accepted) {
        approach.record(here, spare, stride.shrinkage());
        swap();
        visitor.accept(here);
        if (s == 1) {
          polish();
          return Ending.REACHED;
        }
      }
      width *= accepted && refused ? min(1.5, stride.advice()) : stride.advice();
      width = min(width, min(widest, 0.75 * approach.foldDistance()));
      refused = !accepted;
      if (refused && ++refusals == SUSPICIOUS && discoverNoise()) {
        approach.reset();
      }
      boolean stalled = !(width > SHORTEST * here.s + 1e-60);
      if (stalled || (accepted && isLocated())) {
        Ending ending = obstacle.identify(here, spare);
        if (ending != null) {
          return ending;
        }
        swap();
        approach.reset();
        width = KINK * here.s;
      }
    }
    return new Ending(
        Cause.BUDGET_SPENT,
        here.s,
        "the budget of " + budget + " strides was spent. Raise the budget, or shorten the step");
  }

  /**
   * Whether the model proves so noisy that what was found so far is in doubt. True once at most.
   */
  public boolean discoverNoise() {
    return space.discoverNoise(here);
  }

  private void swap() {
    Point free = here;
    here = spare;
    spare = free;
  }

  /** Applies the correction that Newton's method found too small to try. */
  private void polish() {
    Vectors.copy(here.residual, spare.z);
    here.lu.solve(spare.z);
    for (int i = 0; i < space.size; i++) {
      here.z[i] -= spare.z[i];
    }
  }

  private boolean isLocated() {
    double distance = approach.distance();
    return approach.hasCollapsed() && distance < LOCATED * here.s && here.s + 4 * distance < 1;
  }

  /**
   * The direction in which dG/dz is nearly singular at the last root, relative to each component's
   * size.
   */
  public double[] weakness() {
    double[] vector = spare.z;
    Arrays.setAll(vector, i -> Vectors.scatter(i) * here.increments[i]);
    for (int iteration = 0; iteration < 2; iteration++) {
      Arrays.setAll(
          vector, i -> vector[i] * (space.originDiagonal[i] == 0 ? 1 : space.originDiagonal[i]));
      here.lu.solve(vector);
    }
    double[] weakness = new double[space.size / space.equation.stages()];
    for (int i = 0; i < space.size; i++) {
      double size =
          space.extent(here, i) > 0
              ? space.extent(here, i) + 100 * here.noise[i]
              : here.increments[i] / Workspace.RELATIVE_INCREMENT;
      weakness[i % weakness.length] = max(weakness[i % weakness.length], abs(vector[i]) / size);
    }
    return weakness;
  }

  /** How far rounding can move each component of the last root's result. */
  public double[] resultNoise() {
    double[] noise = new double[space.size / space.equation.stages()];
    for (int i = 0; i < space.size; i++) {
      noise[i % noise.length] += here.noise[i];
    }
    return noise;
  }
}
