/** Confirms the steps of a healthy run against a Jacobian that is kept from step to step. */
@NullMarked
package dev.foldwatch.internal.fastpath;

import org.jspecify.annotations.NullMarked;
