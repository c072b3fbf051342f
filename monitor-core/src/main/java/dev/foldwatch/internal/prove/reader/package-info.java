/** Runs a model's bytecode on symbols, to find the real function that it spells. */
@NullMarked
package dev.foldwatch.internal.prove.reader;

import org.jspecify.annotations.NullMarked;
