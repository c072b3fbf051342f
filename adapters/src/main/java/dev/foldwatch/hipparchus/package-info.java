/**
 * Watches Hipparchus integrators and solvers, and adds implicit integrators that can guard
 * themselves.
 */
@NullMarked
package dev.foldwatch.hipparchus;

import org.jspecify.annotations.NullMarked;
