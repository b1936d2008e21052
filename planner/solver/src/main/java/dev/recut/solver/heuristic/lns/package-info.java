/**
 * Large neighbourhood search: destroys a small part of a plan,
 * and repairs it by column generation and a dive.
 */
@NullMarked
package dev.recut.solver.heuristic.lns;

import org.jspecify.annotations.NullMarked;
