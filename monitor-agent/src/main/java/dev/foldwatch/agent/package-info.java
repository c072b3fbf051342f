/** What a program needs to give the agent a hook in Java. */
@NullMarked
package dev.foldwatch.agent;

import org.jspecify.annotations.NullMarked;
