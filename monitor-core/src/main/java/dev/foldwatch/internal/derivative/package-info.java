/** Jacobians by finite differences, with the sparsity patterns that make them cheap. */
@NullMarked
package dev.foldwatch.internal.derivative;

import org.jspecify.annotations.NullMarked;
