package dev.recut.model;

import java.util.Locale;

/** The direction of a layout's strips. */
public enum FirstCut {
    /** Strips run the stock's full length. */
    LENGTHWISE,
    /** Strips run the stock's full width. */
    WIDTHWISE,
    /** In rules only: chosen for each job. */
    ANY;

    /** The name used in files and events. */
    public String text() {
        return name().toLowerCase(Locale.ROOT);
    }
}
