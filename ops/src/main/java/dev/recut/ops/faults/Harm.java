package dev.recut.ops.faults;

/** A kind of fault. */
enum Harm {
    KILL_PLANNER,
    KILL_SOLVER,
    KILL_BROKER,
    PAUSE_PLANNER,
    DELETE_STATE,
    REPLACE_PLANNER,
    REPLACE_SOLVER
}
