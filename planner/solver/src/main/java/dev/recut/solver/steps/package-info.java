/** Counts the search's work, so that the clock only picks where it stops and a solve can be repeated. */
@NullMarked
package dev.recut.solver.steps;

import org.jspecify.annotations.NullMarked;
