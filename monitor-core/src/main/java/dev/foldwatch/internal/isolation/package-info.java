/**
 * Copies what a model can change, guided by its bytecode, so that workers never touch the host's.
 */
@NullMarked
package dev.foldwatch.internal.isolation;

import org.jspecify.annotations.NullMarked;
