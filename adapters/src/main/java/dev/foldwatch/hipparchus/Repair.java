package dev.foldwatch.hipparchus;

import dev.foldwatch.StepResult;

/** What a guarded integrator did about a step. Only Foldwatch implements it. */
public interface Repair {
  /** The kinds of repair. Later releases may add to them. */
  enum Kind {
    /** Newton's method found a wrong root or none, and the principal root was taken. */
    PRINCIPAL_ROOT,
    /** The step was past the critical one or could not be judged, and a shorter one was tried. */
    SPLIT
  }

  /** What was done. */
  Kind kind();

  /** The time at the start of the step. */
  double t();

  /** The size of the step that needed it. */
  double h();

  /** What the check found. */
  StepResult result();
}
