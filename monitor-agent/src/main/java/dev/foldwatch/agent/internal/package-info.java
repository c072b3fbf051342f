/** Starts the agent: its options, its messages and its hooks. */
@NullMarked
package dev.foldwatch.agent.internal;

import org.jspecify.annotations.NullMarked;
