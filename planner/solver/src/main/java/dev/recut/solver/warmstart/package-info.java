/**
 * Revises an earlier plan: keeps the announced jobs that can still be cut, repairs ever wider parts,
 * and trades cost against the jobs that are kept.
 */
@NullMarked
package dev.recut.solver.warmstart;

import org.jspecify.annotations.NullMarked;
