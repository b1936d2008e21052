/**
 * Loads OR-Tools, and runs SCIP repeatably on a thread that a search can leave behind.
 * The models are stated by their users.
 */
@NullMarked
package dev.recut.solver.mip;

import org.jspecify.annotations.NullMarked;
