/** Formats from rolls: for each sheet length worth trying, a knapsack of strips across the roll (Kallrath et al., 2014, section 4). */
@NullMarked
package dev.recut.solver.kind.sheeter;

import org.jspecify.annotations.NullMarked;
