/** Among plans of one cost: full jobs first, and the waste where later orders can still fill it. */
@NullMarked
package dev.recut.solver.wastelast;

import org.jspecify.annotations.NullMarked;
