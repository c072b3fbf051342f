/** Reads the logs that docs/log-format.md defines, a line at a time. */
@NullMarked
package dev.foldwatch.cli.internal.log;

import org.jspecify.annotations.NullMarked;
