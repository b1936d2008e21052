/**
 * Coils with flexible lengths and demand by area (Luo, 2022). Groups are planned apart by simulated annealing,
 * and linked by Lagrangian prices on the coils.
 */
@NullMarked
package dev.recut.solver.kind.coil;

import org.jspecify.annotations.NullMarked;
