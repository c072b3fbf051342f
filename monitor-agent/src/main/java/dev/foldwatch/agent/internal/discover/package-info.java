/** Finds a running program's likely step methods and models, and drafts a hook file. */
@NullMarked
package dev.foldwatch.agent.internal.discover;

import org.jspecify.annotations.NullMarked;
