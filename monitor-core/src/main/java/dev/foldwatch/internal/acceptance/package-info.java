/** The tests that a stride along a branch must pass. The reasoning is in docs/method.md. */
@NullMarked
package dev.foldwatch.internal.acceptance;

import org.jspecify.annotations.NullMarked;
