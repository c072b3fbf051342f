/** The report command. The page's markup, style and scripts are resources of this package. */
@NullMarked
package dev.foldwatch.cli.internal.report;

import org.jspecify.annotations.NullMarked;
