package dev.recut.ledger.book;

import dev.recut.ledger.event.Change;

/** How much of a plan a change can bear on. */
enum Reach {
    /** The floor or a pin has kept to the plan, so nobody waits for the solve. */
    ROUTINE,
    /** A few orders, and the jobs near them. */
    ORDERS,
    /** The same at first. But any job could gain by other stock, so a thorough solve is owed. */
    STOCK,
    WHOLE;

    /** @param leavesShort whether the change has made an order short */
    static Reach of(Change change, boolean leavesShort) {
        if (change instanceof Change.OfFloor || (change instanceof Change.JobPinned pin && pin.job() == null)) {
            return leavesShort ? ORDERS : ROUTINE;
        } else if (change instanceof Change.OfOrder) {
            return ORDERS;
        }
        return change instanceof Change.OfStock || change instanceof Change.OfPin ? STOCK : WHOLE;
    }
}
