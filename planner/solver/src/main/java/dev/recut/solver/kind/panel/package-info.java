/** Two-stage guillotine cutting: a knapsack fills each strip, and a knapsack of strips fills the sheet (Gilmore and Gomory, 1965). */
@NullMarked
package dev.recut.solver.kind.panel;

import org.jspecify.annotations.NullMarked;
