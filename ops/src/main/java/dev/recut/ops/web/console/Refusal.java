package dev.recut.ops.web.console;

import dev.recut.ops.report.Html;

/** A form cannot be taken as the book now stands. Nothing was sent. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Html offer;

    Refusal(String message) {
        this(message, Html.NONE);
    }

    /** @param offer what the user may do instead */
    Refusal(String message, Html offer) {
        super(message, null, false, false);
        this.offer = offer;
    }

    Html html() {
        return Html.of("{}{}", Frame.notice("bad", String.valueOf(getMessage())), offer);
    }
}
