/**
 * Column generation: the restricted master, the pricing interface and the Lagrangian bound.
 * Each kind of material implements the pricer.
 */
@NullMarked
package dev.recut.solver.colgen;

import org.jspecify.annotations.NullMarked;
