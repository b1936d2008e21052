/**
 * The kinds of material, one package each, with their formulations, pricers and own moves.
 * Only the public API imports this package, and the engine knows none of them.
 */
@NullMarked
package dev.recut.solver.kind;

import org.jspecify.annotations.NullMarked;
