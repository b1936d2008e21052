/**
 * Which move runs next, on which thread and until when, with all weights and budgets in {@code Tuning}.
 * A kind of material joins it through {@code ProblemKind}.
 */
@NullMarked
package dev.recut.solver.portfolio;

import org.jspecify.annotations.NullMarked;
