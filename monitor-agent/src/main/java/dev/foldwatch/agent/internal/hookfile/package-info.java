/** The hook file: its keys, and the little language of its values. */
@NullMarked
package dev.foldwatch.agent.internal.hookfile;

import org.jspecify.annotations.NullMarked;
