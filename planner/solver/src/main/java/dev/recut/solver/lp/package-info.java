/** A simplex method for the small master programs of a dive, which are re-solved thousands of times from the last basis. */
@NullMarked
package dev.recut.solver.lp;

import org.jspecify.annotations.NullMarked;
