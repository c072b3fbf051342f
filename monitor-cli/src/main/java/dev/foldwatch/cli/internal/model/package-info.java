/** Loads a user's model, from an .ode file or a Java class. */
@NullMarked
package dev.foldwatch.cli.internal.model;

import org.jspecify.annotations.NullMarked;
