/** The only classes of the agent that the host's class loader sees, besides the hook interface. */
@NullMarked
package dev.foldwatch.agent.internal.boot;

import org.jspecify.annotations.NullMarked;
