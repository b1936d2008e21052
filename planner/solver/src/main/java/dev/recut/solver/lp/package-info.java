/**
 * A dense simplex for small programs that are solved thousands of times from the last basis.
 * It knows nothing of cutting.
 */
@NullMarked
package dev.recut.solver.lp;

import org.jspecify.annotations.NullMarked;
