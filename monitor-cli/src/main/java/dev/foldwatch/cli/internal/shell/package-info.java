/** What all commands share: exit statuses, errors, progress and JSON output. */
@NullMarked
package dev.foldwatch.cli.internal.shell;

import org.jspecify.annotations.NullMarked;
