/**
 * Pattern reduction: cuts the same demand with fewer distinct layouts,
 * for materials with a cost for each set-up.
 */
@NullMarked
package dev.recut.solver.heuristic.setups;

import org.jspecify.annotations.NullMarked;
