package dev.foldwatch.cli.internal.log;

import java.util.List;

/**
 * What one file holds.
 *
 * @param problems what is wrong with the file itself, and cannot be laid to one run
 */
public record Log(List<Run> runs, List<String> problems) {}
