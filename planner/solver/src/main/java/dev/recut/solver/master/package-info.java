/** The master program over layouts, with column generation and a Lagrangian bound. */
@NullMarked
package dev.recut.solver.master;

import org.jspecify.annotations.NullMarked;
