/** Real functions as graphs of operations, with their derivatives and enclosures. */
@NullMarked
package dev.foldwatch.internal.prove.expression;

import org.jspecify.annotations.NullMarked;
