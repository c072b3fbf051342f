package dev.foldwatch.agent;

import dev.foldwatch.Jacobian;
import dev.foldwatch.OdeFunction;
import dev.foldwatch.ResidualJacobian;
import dev.foldwatch.StepResidual;
import org.jspecify.annotations.Nullable;

/**
 * A hook in Java, for what a hook file cannot say.
 *
 * <p>Give its source to the agent as {@code hooks=MyHook.java}. Or compile it against the agent's
 * jar, put it on the class path, and name it in {@code
 * META-INF/services/dev.foldwatch.agent.StepHook}. It is called on the simulation's threads. {@link
 * Members} reads what the host keeps private.
 */
public interface StepHook {
  /** The method that takes a step, as a hook file's {@code step} names it. */
  String step();

  /** The implicit method's name, or the label of a residual. */
  String method();

  /** An enclosing method, or null. Each call of it is one integrator, and no other steps count. */
  default @Nullable String run() {
    return null;
  }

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

  /**
   * Takes accepted steps. It copies the arrays, and isolates the function as it is now.
   *
   * <p>The methods that return it say more about the step that follows them in this call. The
   * agent's own supports all methods. A stand-in for tests need not.
   */
  interface Steps {
    /** A step of the named method on y' = f(t, y). */
    void step(double t, double[] x, double h, double[] y, OdeFunction f);

    /** A step of a method that is given as a residual. */
    void residualStep(double t, double[] x, double h, double[] y, StepResidual residual);

    /** The step from the integrator's last point to this one. The first only gives the start. */
    default void point(double time, double[] y, OdeFunction f) {
      throw unsupported();
    }

    /** A step that fell back to an explicit method. It counts as skipped. */
    default void explicitStep() {
      throw unsupported();
    }

    /** The solver's tolerances, with one atol or one for each component. */
    default Steps tolerances(double rtol, double... atol) {
      throw unsupported();
    }

    /** The constant M of a DAE M y' = f(t, y). It may be singular. */
    default Steps massMatrix(double[][] matrix) {
      throw unsupported();
    }

    /** The order that a multistep solver used. */
    default Steps order(int order) {
      throw unsupported();
    }

    /** The Jacobian of f. */
    default Steps jacobian(Jacobian jacobian) {
      throw unsupported();
    }

    /** The Jacobian of the residual. */
    default Steps residualJacobian(ResidualJacobian jacobian) {
      throw unsupported();
    }

    /** What identifies the integrator, such as the current thread, if each step is a new object. */
    default Steps owner(Object owner) {
      throw unsupported();
    }

    /** This integrator's method, in place of the hook's. It is read at the first step. */
    default Steps method(String method) {
      throw unsupported();
    }

    /** The integrator's name in the log. It is read at the first step. */
    default Steps name(String name) {
      throw unsupported();
    }

    /** The components' names. They are read at the first step. */
    default Steps names(String... names) {
      throw unsupported();
    }

    /** The object whose {@link StepHook#run} method is running, or null if that is static. */
    default @Nullable Object runObject() {
      throw unsupported();
    }

    /** That method's arguments. */
    default @Nullable Object[] runArguments() {
      throw unsupported();
    }

    private UnsupportedOperationException unsupported() {
      return new UnsupportedOperationException(getClass().getName() + " takes plain steps only");
    }
  }
}
