/**
 * Checks that the steps of an implicit ODE method lie on the principal branch. Start with {@link
 * dev.foldwatch.StepChecker} for one step, or {@link dev.foldwatch.StepMonitor} for a run.
 */
@NullMarked
package dev.foldwatch;

import org.jspecify.annotations.NullMarked;
