/** The summary and show commands. */
@NullMarked
package dev.foldwatch.cli.internal.review;

import org.jspecify.annotations.NullMarked;
