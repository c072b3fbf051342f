package dev.foldwatch.spark.internal;

import dev.foldwatch.cli.internal.trajectory.Row;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One row of the sweep's table.
 *
 * @param position the row's number in its run, or its time if the rows have no numbers
 * @param row null if the row is malformed
 * @param problem what is wrong with it, if anything
 */
record Point(
    String run,
    double position,
    @Nullable Row row,
    List<Double> parameters,
    @Nullable String problem)
    implements Serializable {}
