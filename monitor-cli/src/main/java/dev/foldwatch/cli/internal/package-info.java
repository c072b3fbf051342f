/** The entry point of the foldwatch command. */
@NullMarked
package dev.foldwatch.cli.internal;

import org.jspecify.annotations.NullMarked;
