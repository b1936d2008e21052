/**
 * Formats from rolls (Kallrath et al., 2014, section 4):
 * for each sheet length worth trying, a knapsack of strips across the roll.
 */
@NullMarked
package dev.recut.solver.kind.sheeter;

import org.jspecify.annotations.NullMarked;
