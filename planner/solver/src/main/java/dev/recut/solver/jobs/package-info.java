/**
 * Turns columns into jobs: gives pieces to orders and stock to lines,
 * and puts the jobs in the sequence to cut them.
 */
@NullMarked
package dev.recut.solver.jobs;

import org.jspecify.annotations.NullMarked;
