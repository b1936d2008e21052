package dev.recut.ingest.columns;

import org.jspecify.annotations.Nullable;

/** What a word can mean other than a column's {@link Field}: the words in cells and titles, and parts of headers. */
public enum Term {
    CUT("cut"),
    FINISHED("finished"),
    YES("yes"),
    NO("no"),
    OPEN("open"),
    CLOSED("closed"),
    AT_HAND("atHand"),
    SPOKEN_FOR("spokenFor"),
    PIECES("pieces"),
    ENDLESS("endless"),
    TOTAL("total"),
    NOT_CUT("notCut"),
    ORDERS_TITLE("ordersTitle"),
    STOCK_TITLE("stockTitle"),
    NO_GRAIN("noGrain"),
    ALONG_LENGTH("alongLength"),
    ALONG_WIDTH("alongWidth"),
    WITH_GRAIN("withGrain"),
    ACROSS_GRAIN("acrossGrain"),
    VERTICAL("vertical"),
    HORIZONTAL("horizontal"),
    LONG_SIDE("longSide"),
    SHORT_SIDE("shortSide"),
    NOT("not"),
    NOTE("noteWords"),
    STOCK_WORD("stockWords"),
    MATERIAL_WORD("materialWords"),
    COUNT_WORD("countWords"),
    AREA_WORD("areaWords"),
    PAGE("page"),
    TURN_WORD("turnWords"),
    LOT("lotWords"),
    LOT_HEADER("lotHeaders"),
    CERTIFICATE_HEADER("certificateHeaders"),
    LOCATION_HEADER("locationHeaders"),
    NO_BAND("noBand"),
    ANGLE_WORD("angleWords"),
    LEFT("leftEdge"),
    RIGHT("rightEdge"),
    FRONT("frontEdge"),
    BACK("backEdge"),
    NEAR("nearEdge"),
    FAR("farEdge"),
    START("startEdge"),
    END("endEdge"),
    SIDE("sideEdges");

    final String text;

    Term(String text) {
        this.text = text;
    }

    static @Nullable Term named(String text) {
        for (Term term : values()) {
            if (term.text.equalsIgnoreCase(text)) {
                return term;
            }
        }
        return null;
    }
}
