/** Checks the steps of a recorded run. */
@NullMarked
package dev.foldwatch.cli.internal.audit;

import org.jspecify.annotations.NullMarked;
