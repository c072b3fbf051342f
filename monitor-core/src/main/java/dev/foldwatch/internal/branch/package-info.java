/** Follows the roots of a step's equation from h = 0. The reasoning is in docs/method.md. */
@NullMarked
package dev.foldwatch.internal.branch;

import org.jspecify.annotations.NullMarked;
