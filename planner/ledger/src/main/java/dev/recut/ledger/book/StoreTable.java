package dev.recut.ledger.book;

import dev.recut.ledger.allotment.Allotment;
import dev.recut.ledger.allotment.AllotterCounters;
import dev.recut.ledger.allotment.MaterialShare;
import dev.recut.ledger.allotment.SharedWork;
import dev.recut.ledger.allotment.TakenWork;
import dev.recut.ledger.entry.BlockedLot;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.entry.CutReport;
import dev.recut.ledger.entry.OrderLine;
import dev.recut.ledger.entry.StockLine;
import dev.recut.ledger.entry.WaitingEvent;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.Job;
import dev.recut.model.Machine;
import dev.recut.model.Rules;
import dev.recut.model.Scenario;
import java.math.BigDecimal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The kinds of thing that a book stores, each under its own key. The codes are a stored format. */
public enum StoreTable {
    HEAD('h', BookCounters.class, true),
    RULES('r', Rules.class, true),
    FORECAST('f', Scenario[].class, true),
    ORDER('o', OrderLine.class, true),
    STOCK('s', StockLine.class, true),
    JOB('j', Job.class, true),
    CUTTING_ORDER('q', String[].class, true),
    CLAIM('c', Claim.class, true),
    WAITING('w', WaitingEvent.class, true),
    CAUSE('u', Fact.Cause.class, true),
    ALLOTMENT('a', Allotment.class, true),
    BLOCKED_LOT('b', BlockedLot.class, true),
    /** What was reported as cut on a machine today, by job. */
    CUT_TODAY('t', TakenWork.class, true),
    /** This and the next three are in the book of the machines alone. */
    MACHINE('m', Machine.class, true),
    SHARE('p', MaterialShare.class, true),
    SHARED_WORK('k', SharedWork.class, true),
    ALLOTTER('n', AllotterCounters.class, true),

    /** The digest of each event, by its id. */
    USED_ID('E', String.class, false),
    /** Rejected inputs that own no id, by digest. */
    REJECTED('R', Boolean.class, false),
    CLOSED_ORDER('O', OrderLine.class, false),
    /** Orders that were cancelled before they arrived. */
    CANCELLED_EARLY('X', Boolean.class, false),
    EMPTIED_STOCK('S', StockLine.class, false),
    /** Why a job is no longer open. */
    CLOSED_JOB('J', String.class, false),
    CLOSED_CLAIM('C', String.class, false),
    /** A closed claim of which something was cut, reduced to those repeats. */
    CUT_CLAIM('K', Claim.class, false),
    REPORT('P', CutReport.class, false),
    /** The codes of labels whose pieces were reported as spoiled. */
    SPOILED_LABEL('L', Boolean.class, false),
    /** How many pieces of an offcut's line are claimed or cut. */
    OFFCUTS_TAKEN('T', BigDecimal.class, false),
    /** The last rules of a removed material that has closed lines, which fix its kind and unit. */
    REMOVED_RULES('D', Rules.class, false),
    /** The latest {@code at} among the accepted events about an order, and about a stock line. */
    ORDER_TIME('A', Instant.class, false),
    STOCK_TIME('B', Instant.class, false),
    /** When a stock line's cost was last corrected, in epoch milliseconds. */
    COST_AMENDED('M', Long.class, false);

    private final char code;
    private final Class<?> type;
    private final boolean open;

    StoreTable(char code, Class<?> type, boolean open) {
        this.code = code;
        this.type = type;
        this.open = open;
    }

    /** The table that keeps the times of such events; null if none does. */
    public static @Nullable StoreTable timesOf(Change change) {
        if (change instanceof Change.OfOrder) {
            return ORDER_TIME;
        }
        return change instanceof Change.OfStock ? STOCK_TIME : null;
    }

    public char code() {
        return code;
    }

    public Class<?> type() {
        return type;
    }

    /** Whether it is part of the open book, which is held in memory. The rest is only looked up to decide. */
    public boolean isOpen() {
        return open;
    }
}
