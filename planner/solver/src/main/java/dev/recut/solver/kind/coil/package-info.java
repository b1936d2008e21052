/** Coils with flexible lengths and demand by area (Luo, 2022): strips across the coil, whose lengths a small linear program settles. */
@NullMarked
package dev.recut.solver.kind.coil;

import org.jspecify.annotations.NullMarked;
