/** Turns a tracked branch and a solver's result into a verdict. */
@NullMarked
package dev.foldwatch.internal.check;

import org.jspecify.annotations.NullMarked;
