/**
 * A step's equation as a family of equations in s, with its scales, its noise and its thresholds.
 */
@NullMarked
package dev.foldwatch.internal.homotopy;

import org.jspecify.annotations.NullMarked;
