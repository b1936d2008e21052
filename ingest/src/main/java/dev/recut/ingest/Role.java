package dev.recut.ingest;

import java.util.Locale;

/** What a list holds. */
public enum Role {
    ORDERS,
    STOCK;

    public String text() {
        return name().toLowerCase(Locale.ROOT);
    }
}
