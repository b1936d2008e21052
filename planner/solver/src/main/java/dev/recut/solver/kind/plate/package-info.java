/** Steel plates: panels whose pieces may come from thicker stock, with a fourth remainder above each piece (Rothe et al.). */
@NullMarked
package dev.recut.solver.kind.plate;

import org.jspecify.annotations.NullMarked;
