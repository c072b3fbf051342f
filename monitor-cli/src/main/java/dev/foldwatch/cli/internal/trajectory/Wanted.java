package dev.foldwatch.cli.internal.trajectory;

import java.util.List;
import java.util.Map;

/**
 * What to look for in a run's table.
 *
 * @param names the components'
 * @param parameters their values in the model, which a column should agree with
 * @param outputs lists of columns that the model's own program writes with no header
 * @param inOrder what the user says each column is, if anything
 * @param byHeader what the user says some of the header's names stand for
 */
public record Wanted(
    List<String> names,
    Columns.Order order,
    Map<String, Double> parameters,
    List<List<String>> outputs,
    List<String> inOrder,
    Map<String, String> byHeader) {}
