/** Rewrites the host's step methods so that they call the hooks. */
@NullMarked
package dev.foldwatch.agent.internal.instrument;

import org.jspecify.annotations.NullMarked;
