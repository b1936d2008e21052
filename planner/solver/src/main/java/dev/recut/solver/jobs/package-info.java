/** Between jobs and columns: takes up an earlier plan, and hands a draft's pieces to orders and its stock to lines. */
@NullMarked
package dev.recut.solver.jobs;

import org.jspecify.annotations.NullMarked;
