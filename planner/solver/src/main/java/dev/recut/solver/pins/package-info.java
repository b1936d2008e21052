/** Takes pinned jobs off a problem. Internal. */
@NullMarked
package dev.recut.solver.pins;

import org.jspecify.annotations.NullMarked;
