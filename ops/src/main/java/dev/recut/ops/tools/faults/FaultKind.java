package dev.recut.ops.tools.faults;

/** A kind of fault. */
enum FaultKind {
    KILL_PLANNER,
    KILL_SOLVER,
    KILL_BROKER,
    PAUSE_PLANNER,
    DELETE_STATE,
    REPLACE_PLANNER,
    REPLACE_SOLVER
}
