/** A plain simulator with implicit steps. It knows nothing of Foldwatch. */
@NullMarked
package org.example.sim;

import org.jspecify.annotations.NullMarked;
