package dev.foldwatch.internal.fastpath;

import static dev.foldwatch.internal.fastpath.FastPathThresholds.GUESS_TERMS;
import static java.lang.Math.min;

import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.equation.StepEquation;
import dev.foldwatch.internal.linear.Vectors;

/**
 * Guesses the stages that a solver does not report: on the line from x to y, and off it as the last
 * steps suggest. The offsets are those of a curve from its chord, which grow as h². Divided by h²,
 * they are extrapolated by their backward differences, for as long as those shrink.
 */
final class StageGuess {
  private final StepEquation equation;

  /** Row k is the k-th backward difference of the offsets. */
  private final double[][] differences;

  private int known;
  private int terms;
  private double[] line = {};

  StageGuess(StepEquation equation) {
    this.equation = equation;
    differences = new double[GUESS_TERMS + 1][equation.stages() > 1 ? equation.size() : 0];
  }

  /** Sets both ends of the segment for the step to which the equation is bound. */
  void fill(Segment segment, boolean consecutive) {
    Step step = equation.step();
    int n = step.x().length;
    for (int stage = 0; stage < equation.stages(); stage++) {
      System.arraycopy(step.x(), 0, segment.from, stage * n, n);
    }
    if (equation.solvesForResult()) {
      Vectors.copy(step.y(), segment.to);
      return;
    }
    if (!consecutive) {
      known = 0;
      terms = 0;
    }
    line = equation.shifted(segment.from, step.y());
    Vectors.copy(line, segment.to);
    for (int k = 0; k < terms; k++) {
      for (int i = 0; i < line.length; i++) {
        segment.to[i] += step.h() * (step.h() * differences[k][i]);
      }
    }
  }

  /** Takes in the offsets of a confirmed root, whose unknowns have these sizes. */
  void learn(double[] root, double[] sizes) {
    double h = equation.step().h();
    double[] next = equation.shifted(root, equation.step().y());
    for (int i = 0; i < next.length; i++) {
      double difference = (next[i] - line[i]) / h / h;
      for (double[] row : differences) {
        double last = row[i];
        row[i] = difference;
        difference -= last;
      }
    }
    known = min(known + 1, differences.length);
    // The k-th difference is the error that k terms would have left in this step.
    terms = 1;
    while (terms + 1 < known
        && Vectors.norm(differences[terms + 1], sizes) < Vectors.norm(differences[terms], sizes)) {
      terms++;
    }
  }
}
