/** Proves where a step's principal branch leads, by validated continuation. */
@NullMarked
package dev.foldwatch.internal.prove;

import org.jspecify.annotations.NullMarked;
