package dev.recut.ledger.book;

import dev.recut.ledger.fact.Applier;
import dev.recut.ledger.released.ApplierV1;
import java.util.List;

/** The applier of each version of facts. */
public final class Appliers {
    private static final List<Applier> BY_VERSION = List.of(new ApplierV1(), new ApplierV2());

    /** The version of the facts that a ledger decides. */
    public static final int CURRENT = BY_VERSION.size();

    private Appliers() {}

    static Applier of(int version) {
        if (version > CURRENT) {
            throw new IllegalStateException("a later Recut wrote facts of version " + version + ", and this one knows "
                    + CURRENT + ". Use that Recut");
        }
        return BY_VERSION.get(version - 1);
    }
}
