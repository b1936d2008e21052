/** A problem as the search sees it, for every kind: rows of equal orders, supplies of equal stock, and layouts as columns. */
@NullMarked
package dev.recut.solver.engine;

import org.jspecify.annotations.NullMarked;
