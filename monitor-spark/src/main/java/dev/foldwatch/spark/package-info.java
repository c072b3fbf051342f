/** The entry point of a sweep's audit on Apache Spark. */
@NullMarked
package dev.foldwatch.spark;

import org.jspecify.annotations.NullMarked;
