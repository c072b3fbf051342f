/** Square matrices, dense or sparse: storage, factorisation and spectra. */
@NullMarked
package dev.foldwatch.internal.linear;

import org.jspecify.annotations.NullMarked;
