/**
 * A simplex for programs that are solved thousands of times from the last basis, and linear assignment.
 * They know nothing of cutting.
 */
@NullMarked
package dev.recut.solver.lp;

import org.jspecify.annotations.NullMarked;
