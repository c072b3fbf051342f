package dev.foldwatch;

/** A step that is not consistent. Only Foldwatch implements it. */
public interface FlaggedStep {
  /** The name of the integrator that took it. */
  String integrator();

  /** Its number among that integrator's steps, counted from 1. */
  long step();

  /** The time at x. */
  double t();

  /** The step size. */
  double h();

  /** The state before the step. */
  double[] x();

  /** The solver's result. */
  double[] y();

  /** What the check found. */
  StepResult result();
}
