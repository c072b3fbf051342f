/** Looks at the branch from a state, before any run depends on it. */
@NullMarked
package dev.foldwatch.cli.internal.plan;

import org.jspecify.annotations.NullMarked;
