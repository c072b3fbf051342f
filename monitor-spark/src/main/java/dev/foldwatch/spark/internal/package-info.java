/** Spreads the audit over partitions, and puts each run's result together again. */
@NullMarked
package dev.foldwatch.spark.internal;

import org.jspecify.annotations.NullMarked;
