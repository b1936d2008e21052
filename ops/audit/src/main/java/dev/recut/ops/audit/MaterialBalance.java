package dev.recut.ops.audit;

import dev.recut.ledger.book.Book;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.entry.Completion;
import dev.recut.ledger.entry.CutReport;
import dev.recut.ledger.entry.DetailedJob;
import dev.recut.ledger.entry.StockLine;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.Decimals;
import dev.recut.model.Fault;
import dev.recut.model.Kind;
import dev.recut.model.Order;
import dev.recut.model.Stock;
import dev.recut.model.check.Layout;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Where a material's stock came from and went to, in its measure. The flows are counted from the events, apart
 * from the book, whose racks and claims must then hold the difference, for each lot.
 */
public final class MaterialBalance {
    /** The first three come in, and the others go out or stay. */
    public enum Item {
        RECEIVED,
        CORRECTIONS,
        DRAWN,
        ON_HAND,
        GOOD,
        SPOILED,
        SCRAP,
        WITHDRAWN,
        DAMAGED
    }

    private final Book book;
    /** By lot. Stock without one is under the empty name. */
    private final Map<String, Map<Item, BigDecimal>> flows = new HashMap<>();

    /** The lines that an event has ever opened, and those of them that a count has yet to give their first amount. */
    private final Set<String> opened = new HashSet<>();

    private final Set<String> uncounted = new HashSet<>();

    /** Nobody says which lot these pieces were of, so only the whole material counts them. */
    private BigDecimal spoiledLater = BigDecimal.ZERO;

    MaterialBalance(Book book) {
        this.book = book;
    }

    /** Counts a fact that the book is about to apply. */
    void count(Fact fact, Instant at) {
        if (fact instanceof Fact.StockBooked booked
                && isUnlimited(booked.stock().id())) {
            add(
                    booked.stock(),
                    Item.DRAWN,
                    booked.amount().multiply(unit(booked.stock())).negate());
        } else if (fact instanceof Fact.StockMoved moved) {
            countMove(moved.lines());
        } else if (fact instanceof Fact.Accepted accepted) {
            Change change = accepted.event().change();
            if (change instanceof Change.StockReceived received) {
                countDelivery(received.stock(), book.state().lineFor(received, at.toEpochMilli()));
            } else if (change instanceof Change.OfStock && !(change instanceof Change.MovesStock)) {
                countCorrection(change);
            } else if (change instanceof Change.JobClaimed claimed) {
                countDraw(book.state().jobAsClaimed(claimed));
            } else if (change instanceof Change.JobCompleted completion) {
                Claim claim = book.state().claimAsCut(completion);
                countCut(claim, completion, BigDecimal.ONE);
                if (completion.stockId() != null) {
                    countDraw(claim.cutting().withRepeat(claim.repeatsOf(completion)));
                }
            } else if (change instanceof Change.ReportReversed) {
                countReversal(book.report());
            } else if (change instanceof Change.JobReleased released) {
                Layout layout =
                        book.claim(released.claimId()).orElseThrow().cutting().layout();
                add(
                        layout.stock(),
                        Item.DAMAGED,
                        layout.stockMeasure().multiply(BigDecimal.valueOf(released.damaged())));
            } else if (change instanceof Change.PiecesSpoiled spoiled) {
                Order order = book.order(spoiled.orderId()).orElseThrow().order();
                BigDecimal measure = spoiled.amountOf(order)
                        .multiply(
                                kind() == Kind.COIL
                                        ? BigDecimal.ONE
                                        : order.measure(book.rules().orElseThrow()));
                spoiledLater = spoiledLater.add(measure);
            }
        }
    }

    private void countDelivery(Stock stock, String line) {
        BigDecimal supply = stock.supply(kind());
        if (supply == null || supply.signum() > 0) {
            opened.add(line);
            uncounted.remove(line);
        } else if (stock.parent() == null && opened.add(line)) {
            uncounted.add(line);
        }
        if (supply == null) {
            add(
                    stock,
                    Item.CORRECTIONS,
                    book.stock(line).map(this::inRack).orElse(BigDecimal.ZERO).negate());
        } else if (!isUnlimited(line)) {
            add(stock, Item.RECEIVED, supply.multiply(unit(stock)));
        }
    }

    private void countCorrection(Change change) {
        StockLine line = book.stock(change.subject()).orElseThrow();
        BigDecimal before = inRack(line);
        boolean roll = kind() == Kind.SHEETER;
        if (change instanceof Change.StockAmended amended) {
            BigDecimal length = roll ? amended.stock().supply(kind()) : null;
            BigDecimal amount = length != null ? length : line.free();
            add(line.stock(), Item.CORRECTIONS, before.negate());
            add(
                    amended.over(line.stock()),
                    Item.CORRECTIONS,
                    amount == null ? BigDecimal.ZERO : amount.multiply(unit(amended.stock())));
        } else if (change instanceof Change.StockCounted counted && !(roll && counted.quantity() > 0)) {
            // In older journals a list opens a line empty, and then counts it.
            add(
                    line.stock(),
                    uncounted.remove(change.subject()) ? Item.RECEIVED : Item.CORRECTIONS,
                    BigDecimal.valueOf(counted.quantity())
                            .multiply(unit(line.stock()))
                            .subtract(before));
        } else if (change instanceof Change.StockWithdrawn withdrawn) {
            Long quantity = withdrawn.quantity();
            add(
                    line.stock(),
                    Item.WITHDRAWN,
                    quantity == null || roll
                            ? before
                            : BigDecimal.valueOf(quantity).multiply(unit(line.stock())));
        }
    }

    /** What was ordered without a lot is received as the one that it comes with. */
    private void countMove(List<StockLine> lines) {
        BigDecimal gained = BigDecimal.ZERO;
        for (StockLine line : lines) {
            StockLine before = book.stock(line.stock().id()).orElse(line.withFree(BigDecimal.ZERO));
            add(before.stock(), Item.RECEIVED, inRack(before).negate());
            add(line.stock(), Item.RECEIVED, inRack(line));
            gained = gained.add(inRack(line)).subtract(inRack(before));
        }
        if (gained.signum() != 0) {
            throw new IllegalStateException(
                    "moving stock between lines changed its measure by " + Decimals.text(gained));
        }
    }

    private void countDraw(DetailedJob cutting) {
        if (isUnlimited(cutting.stock().id())) {
            add(
                    cutting.stock(),
                    Item.DRAWN,
                    cutting.layout()
                            .stockMeasure()
                            .multiply(BigDecimal.valueOf(cutting.job().repeat())));
        }
    }

    /** Offcuts that left the rack before the reversal, or were measured again, never were as they were counted. */
    private void countReversal(CutReport report) {
        Claim granted = book.claim(report.claim()).orElseThrow();
        Claim claim = granted.from(report.stock());
        if (report.stock() != null) {
            countDraw(granted.cutting().withRepeat(report.repeats()));
        }
        countCut(claim, report.completion(), BigDecimal.ONE.negate());
        add(claim.cutting().stock(), Item.CORRECTIONS, new Completion(claim, report.completion()).offcutMeasure());
        report.offcuts()
                .forEach((id, amount) -> book.stock(id)
                        .ifPresent(line -> add(
                                line.stock(),
                                Item.CORRECTIONS,
                                line.upTo(amount).multiply(unit(line.stock())).negate())));
    }

    private void countCut(Claim claim, Change.JobCompleted completion, BigDecimal sign) {
        Completion done = new Completion(claim, completion);
        Stock stock = claim.cutting().stock();
        add(stock, Item.SCRAP, done.scrapMeasure().multiply(sign));
        add(stock, Item.GOOD, done.measure(done::good).multiply(sign));
        add(stock, Item.SPOILED, done.measure(done::spoiled).multiply(sign));
    }

    /** Every item, with what the book has on hand: its racks, offcuts included, and its claims. */
    public Map<Item, BigDecimal> items() {
        Map<Item, BigDecimal> items = none();
        byLot().values().forEach(lot -> lot.forEach((item, measure) -> items.merge(item, measure, BigDecimal::add)));
        items.merge(Item.SPOILED, spoiledLater, BigDecimal::add);
        items.merge(Item.GOOD, spoiledLater.negate(), BigDecimal::add);
        return items;
    }

    /** The same for one lot; empty if the material never had it. */
    public Optional<Map<Item, BigDecimal>> items(String lot) {
        return Optional.ofNullable(byLot().get(lot));
    }

    private Map<String, Map<Item, BigDecimal>> byLot() {
        Map<String, Map<Item, BigDecimal>> lots = new HashMap<>();
        flows.forEach((lot, items) -> lots.put(lot, new EnumMap<>(items)));
        book.stockLines().forEach(line -> add(lots, line.stock(), Item.ON_HAND, inRack(line)));
        book.claims()
                .forEach(claim -> add(
                        lots,
                        claim.cutting().stock(),
                        Item.ON_HAND,
                        claim.cutting().layout().stockMeasure().multiply(BigDecimal.valueOf(claim.remaining()))));
        return lots;
    }

    /** @throws IllegalStateException if what came in of a lot is not what went out or stays */
    void check() {
        byLot().forEach((lot, items) -> {
            BigDecimal difference = items.entrySet().stream()
                    .map(item -> item.getKey().compareTo(Item.ON_HAND) < 0
                            ? item.getValue()
                            : item.getValue().negate())
                    .reduce(BigDecimal.ZERO, BigDecimal::add);
            if (difference.signum() != 0) {
                throw new IllegalStateException(
                        "the balance of " + (lot.isEmpty() ? "material" : "lot " + Fault.quote(lot)) + " is off by "
                                + Decimals.text(difference) + ": " + text(items));
            }
        });
    }

    @Override
    public String toString() {
        return text(items());
    }

    /** A balance as an equation. */
    public static String text(Map<Item, BigDecimal> items) {
        return String.format(
                Locale.ROOT,
                "received %s + corrections %s + drawn from unlimited stock %s = on hand %s + good %s + spoiled %s + scrap %s + withdrawn %s + damaged %s",
                items.values().stream().map(Decimals::text).toArray());
    }

    private void add(Stock of, Item item, BigDecimal measure) {
        add(flows, of, item, measure);
    }

    private static void add(Map<String, Map<Item, BigDecimal>> lots, Stock of, Item item, BigDecimal measure) {
        lots.computeIfAbsent(Objects.requireNonNullElse(of.lot(), ""), absent -> none())
                .merge(item, measure, BigDecimal::add);
    }

    private static Map<Item, BigDecimal> none() {
        Map<Item, BigDecimal> items = new EnumMap<>(Item.class);
        Arrays.stream(Item.values()).forEach(item -> items.put(item, BigDecimal.ZERO));
        return items;
    }

    private boolean isUnlimited(String stock) {
        return book.stock(stock).filter(line -> line.free() == null).isPresent();
    }

    private BigDecimal inRack(StockLine line) {
        return line.free() == null ? BigDecimal.ZERO : line.free().multiply(unit(line.stock()));
    }

    /** The measure of one piece of stock, or of one unit of a roll's length. */
    private BigDecimal unit(Stock stock) {
        return kind() == Kind.SHEETER ? stock.shape().width() : kind().measure(stock.shape());
    }

    private Kind kind() {
        return book.rules().orElseThrow().kind();
    }
}
