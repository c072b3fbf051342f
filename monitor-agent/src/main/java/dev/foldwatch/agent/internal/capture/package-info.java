/** Turns calls of the host's step methods into steps for the monitor. */
@NullMarked
package dev.foldwatch.agent.internal.capture;

import org.jspecify.annotations.NullMarked;
