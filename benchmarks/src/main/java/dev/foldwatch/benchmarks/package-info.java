/** Measures the checker and the agent. Every figure is a ratio within one run. */
@NullMarked
package dev.foldwatch.benchmarks;

import org.jspecify.annotations.NullMarked;
