/**
 * A problem as the search sees it: rows of equal orders, supplies of equal stock, columns and their costs.
 * A residual problem is what some columns leave of it, and a candidate is a plan in these terms.
 */
@NullMarked
package dev.recut.solver.instance;

import org.jspecify.annotations.NullMarked;
