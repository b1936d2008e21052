/**
 * Two-stage guillotine cutting (Gilmore and Gomory, 1965):
 * a knapsack fills each strip, and a knapsack of strips fills the sheet.
 */
@NullMarked
package dev.recut.solver.kind.panel;

import org.jspecify.annotations.NullMarked;
