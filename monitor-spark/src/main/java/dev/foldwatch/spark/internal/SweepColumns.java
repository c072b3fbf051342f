package dev.foldwatch.spark.internal;

import java.io.Serializable;
import java.util.List;

/**
 * Which of the optional columns a sweep has.
 *
 * @param parameters the parameters that are columns
 * @param numbered whether a column numbers each run's rows
 * @param hasOrder whether a column gives each step's order
 */
record SweepColumns(List<String> parameters, boolean numbered, boolean hasOrder)
    implements Serializable {}
