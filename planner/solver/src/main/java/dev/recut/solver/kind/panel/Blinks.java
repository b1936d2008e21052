package dev.recut.solver.kind.panel;

import java.util.SplittableRandom;

/** Says which places a greedy insertion overlooks (Christiaens and Vanden Berghe, 2020), at one random number a blink. */
final class Blinks {
    private final SplittableRandom random;
    private final int interval;
    private int open;

    /** @param interval one place in so many is overlooked */
    Blinks(SplittableRandom random, int interval) {
        this.random = random;
        this.interval = interval;
        open = interval;
    }

    boolean next() {
        if (--open > 0) {
            return false;
        }
        open = 1 + random.nextInt(2 * interval);
        return true;
    }
}
