package dev.foldwatch.internal.fastpath;

import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.equation.StepEquation;
import dev.foldwatch.internal.linear.Vectors;

/**
 * Guesses the stages that a solver does not report: on the line from x to y, and off it as last
 * time.
 */
final class StageGuess {
  private final StepEquation equation;
  private double[] line = {};
  private double[] offsets;
  private double h = 1;

  StageGuess(StepEquation equation) {
    this.equation = equation;
    offsets = new double[equation.size()];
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
    line = equation.shifted(segment.from, step.y());
    // The offsets are those of a curve from its chord, which grow as h².
    double scale = consecutive ? step.h() / h * (step.h() / h) : 0;
    for (int i = 0; i < line.length; i++) {
      segment.to[i] = line[i] + scale * offsets[i];
    }
  }

  /** Keeps the offsets of a confirmed root. */
  void learn(double[] root) {
    if (equation.stages() > 1) {
      offsets = Vectors.minus(equation.shifted(root, equation.step().y()), line);
      h = equation.step().h();
    }
  }
}
