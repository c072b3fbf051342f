package dev.foldwatch.agent;

import dev.foldwatch.OdeFunction;
import dev.foldwatch.StepResidual;
import org.jspecify.annotations.Nullable;

/**
 * A hook in Java, for what a hook file cannot say.
 *
 * <p>Compile it against the agent's jar, put it on the class path, and name it in {@code
 * META-INF/services/dev.foldwatch.agent.StepHook}. It is called on the simulation's threads.
 */
public interface StepHook {
  /** The method that takes a step, as a hook file's {@code step} names it. */
  String step();

  /** The implicit method's name, or the label of a residual. */
  String method();

  /**
   * Is called when the step method is entered, and returns what to do when it returns normally.
   *
   * @param integrator the object whose method it is, or null for a static method
   */
  Exit enter(@Nullable Object integrator, @Nullable Object[] arguments);

  /** The second half of one call. */
  @FunctionalInterface
  interface Exit {
    /**
     * Reports the step, or for a rejected one does nothing. The result is null for a void method.
     */
    void exit(@Nullable Object result, Steps steps);
  }

  /** Takes accepted steps. It copies the arrays, and isolates the function as it is now. */
  interface Steps {
    /** A step of the named method on y' = f(t, y). */
    void step(double t, double[] x, double h, double[] y, OdeFunction f);

    /** A step of a method that is given as a residual. */
    void residualStep(double t, double[] x, double h, double[] y, StepResidual residual);
  }
}
