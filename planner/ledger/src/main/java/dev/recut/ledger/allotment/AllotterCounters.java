package dev.recut.ledger.allotment;

/**
 * What the allotter keeps beside the shares.
 *
 * @param inputs see {@link Allotment#inputs}
 * @param machineEvents how many of those the latest round knew
 * @param asked whether a material has asked since the latest round
 * @param sentAt when allotments last went out, in epoch milliseconds
 */
public record AllotterCounters(long round, long inputs, long machineEvents, boolean asked, long sentAt) {}
