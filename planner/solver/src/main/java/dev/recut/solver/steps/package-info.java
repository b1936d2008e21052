/**
 * Counts the search's work in steps that depend on the input alone.
 * The clock only picks the count at which to stop, so a solve can be repeated.
 */
@NullMarked
package dev.recut.solver.steps;

import org.jspecify.annotations.NullMarked;
