/** What a search ends with, with or without machines. Internal. */
@NullMarked
package dev.recut.solver.outcome;

import org.jspecify.annotations.NullMarked;
