/** The records of the JSON Lines log, which docs/log-format.md defines. */
@NullMarked
package dev.foldwatch.internal.log;

import org.jspecify.annotations.NullMarked;
