package dev.recut.ledger.decide;

/**
 * An event of a batch cannot take effect, and those before it have. The book is then of no further use: the caller drops
 * the decision's facts, opens the book as it was, and hands this to {@link Ledger#reject(Batch, BrokenBatch, String, String, long)}.
 */
public final class BrokenBatch extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The place of the event in the batch. */
    final int index;

    final String reason;

    public BrokenBatch(int index, String reason) {
        super(reason, null, false, false);
        this.index = index;
        this.reason = reason;
    }
}
