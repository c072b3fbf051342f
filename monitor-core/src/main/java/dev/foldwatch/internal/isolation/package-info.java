/**
 * Keeps the checker's calls of a model apart from the host's.
 *
 * <p>The bytecode analysis only ever saves work. Where it is sure of all that the model can touch,
 * a worker gets a copy of just that. Anything that it is not sure of is an obstacle, and then the
 * simulation thread checks a full copy.
 */
@NullMarked
package dev.foldwatch.internal.isolation;

import org.jspecify.annotations.NullMarked;
