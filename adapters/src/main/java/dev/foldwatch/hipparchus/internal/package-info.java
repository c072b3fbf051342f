/**
 * Reads steps from Hipparchus. The agent loads these classes too, against the host's own
 * Hipparchus.
 */
@NullMarked
package dev.foldwatch.hipparchus.internal;

import org.jspecify.annotations.NullMarked;
