package dev.recut.solver.search;

import dev.recut.solver.engine.Room;
import dev.recut.solver.engine.Use;
import java.util.List;

/**
 * What one thread of the search is asked to do.
 *
 * @param announced the uses of an earlier plan that can still be cut together; empty for a cold start
 * @param settledGap a warm start ends within this share of the relaxation's bound, plus the material's stability
 * @param role threads of different roles favour different moves
 * @param alone whether this is the only thread
 * @param nativeCode whether OR-Tools may be used
 */
public record Brief(Room room, List<Use> announced, double settledGap, int role, boolean alone, boolean nativeCode) {}
