/** Tells whether steps were made by the method that the user named, and if not, by which. */
@NullMarked
package dev.foldwatch.internal.fit;

import org.jspecify.annotations.NullMarked;
