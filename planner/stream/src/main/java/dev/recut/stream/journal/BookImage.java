package dev.recut.stream.journal;

import dev.recut.ledger.book.StoreTable;
import java.util.List;

/** An open book between two decisions, from which a replay can go on without the entries before it. */
public record BookImage(HashChain chain, List<Row> rows) {
    public static final BookImage EMPTY = new BookImage(HashChain.START, List.of());

    public record Row(StoreTable table, String id, String json) {}
}
