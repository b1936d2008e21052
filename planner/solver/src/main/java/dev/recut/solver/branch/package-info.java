/**
 * Methods that can prove a plan optimal: branch and price on counts of stock, enumeration of all layouts,
 * and the restricted master as an integer program.
 */
@NullMarked
package dev.recut.solver.branch;

import org.jspecify.annotations.NullMarked;
