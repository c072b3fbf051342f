/** The simulators that the agent is timed on. */
@NullMarked
package dev.foldwatch.benchmarks.hosts;

import org.jspecify.annotations.NullMarked;
