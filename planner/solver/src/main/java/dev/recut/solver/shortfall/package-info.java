/**
 * Says why each short order is short,
 * and which limit on waste would let it be cut.
 */
@NullMarked
package dev.recut.solver.shortfall;

import org.jspecify.annotations.NullMarked;
