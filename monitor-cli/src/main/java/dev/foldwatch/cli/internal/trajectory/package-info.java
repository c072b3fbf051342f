/** Reads a run's rows from a table of text, as people and programs save it. */
@NullMarked
package dev.foldwatch.cli.internal.trajectory;

import org.jspecify.annotations.NullMarked;
