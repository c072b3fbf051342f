/** Arithmetic that encloses its exact results: intervals and Taylor models. */
@NullMarked
package dev.foldwatch.internal.prove.interval;

import org.jspecify.annotations.NullMarked;
