/**
 * Steel plates (Rothe et al.): panels whose pieces may come from thicker stock,
 * with a further remainder above each piece.
 */
@NullMarked
package dev.recut.solver.kind.plate;

import org.jspecify.annotations.NullMarked;
