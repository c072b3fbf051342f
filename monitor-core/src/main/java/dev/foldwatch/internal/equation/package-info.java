/** The equation G(z, s) = 0 that a method solves at the fraction s of a step. */
@NullMarked
package dev.foldwatch.internal.equation;

import org.jspecify.annotations.NullMarked;
