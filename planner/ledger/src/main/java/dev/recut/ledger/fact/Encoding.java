package dev.recut.ledger.fact;

import java.util.Locale;

/** A further form in which plans and jobs can be published. The names are a stored format. */
public enum Encoding {
    JSON,
    REGISTRY;

    /** The topic that has in this encoding what another has in single-object Avro. */
    public String topic(String base) {
        return base + "-" + name().toLowerCase(Locale.ROOT);
    }
}
