/**
 * Several plans for one problem,
 * which trade the cost of stock against the number of distinct layouts.
 */
@NullMarked
package dev.recut.solver.alternatives;

import org.jspecify.annotations.NullMarked;
