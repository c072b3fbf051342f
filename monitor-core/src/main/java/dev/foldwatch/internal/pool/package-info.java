/** Takes steps from simulation threads, checks them on workers, and reports them in order. */
@NullMarked
package dev.foldwatch.internal.pool;

import org.jspecify.annotations.NullMarked;
