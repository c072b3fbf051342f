package dev.foldwatch.cli.internal.trajectory;

import java.io.Serializable;

/**
 * A state of a run.
 *
 * @param order the order of the step that led here, or 0 if the run does not say
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and handed on without a copy.
public record Row(double t, double[] y, int order) implements Serializable {}
