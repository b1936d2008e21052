/** Integer programs over a list of layouts, solved by SCIP through OR-Tools. All of the solver's native code is behind this package. */
@NullMarked
package dev.recut.solver.mip;

import org.jspecify.annotations.NullMarked;
