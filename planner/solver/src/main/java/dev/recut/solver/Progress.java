package dev.recut.solver;

import java.time.Duration;

/**
 * A better plan, found while a solve goes on.
 *
 * @param elapsed since the solve began
 * @param cost with many lots of the same goods, as if all cost as little as the cheapest
 * @param bound proven so far for plans that are no shorter
 * @param complete whether every order that fits some stock is met
 */
public record Progress(Duration elapsed, double cost, double bound, boolean complete) {}
