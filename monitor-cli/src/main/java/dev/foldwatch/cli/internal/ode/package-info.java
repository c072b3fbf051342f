/** Reads and compiles .ode files. */
@NullMarked
package dev.foldwatch.cli.internal.ode;

import org.jspecify.annotations.NullMarked;
