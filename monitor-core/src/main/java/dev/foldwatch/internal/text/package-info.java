/** Puts numbers and foreign text into messages. */
@NullMarked
package dev.foldwatch.internal.text;

import org.jspecify.annotations.NullMarked;
