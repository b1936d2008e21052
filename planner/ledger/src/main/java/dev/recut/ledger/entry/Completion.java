package dev.recut.ledger.entry;

import static java.util.Objects.requireNonNull;

import dev.recut.ledger.event.Change;
import dev.recut.model.Defect;
import dev.recut.model.Fault;
import dev.recut.model.InvalidInputException;
import dev.recut.model.Kind;
import dev.recut.model.Piece;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.model.Strip;
import dev.recut.model.check.Layout;
import dev.recut.model.check.Remainder;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a report of cutting comes to: the pieces that were cut and spoiled, and the offcuts that are kept. */
public final class Completion {
    /**
     * Equal offcuts.
     *
     * @param planned the remainder that they were to be; null for a rest that the layout does not have
     * @param defects those of its stock that lie on it, from its own origin
     */
    public record Offcut(
            String id,
            Shape shape,
            BigDecimal count,
            @Nullable Remainder planned,
            List<Defect> defects) {
        /** The share of its new cost that it is worth. As in a plan, that is nothing with a defect. */
        public BigDecimal share(Rules rules) {
            return defects.isEmpty() ? rules.offcutShare(rules.kind().measure(shape)) : BigDecimal.ZERO;
        }
    }

    private final DetailedJob cutting;
    private final Layout layout;
    private final BigDecimal repeats;
    private final @Nullable String location;
    private final Map<String, BigDecimal> cut = new LinkedHashMap<>();
    private final Map<String, BigDecimal> spoiled = new LinkedHashMap<>();
    private final Map<String, Long> spoiledPieces = new LinkedHashMap<>();
    private final List<Offcut> offcuts = new ArrayList<>();

    /** @throws InvalidInputException if the report names more than the repeats can have yielded */
    public Completion(Claim claim, Change.JobCompleted report) {
        cutting = claim.cutting();
        layout = cutting.layout();
        location = report.location();
        repeats = BigDecimal.valueOf(claim.repeatsOf(report));
        Change.HalfCut halfCut = report.halfCut();
        if (halfCut == null) {
            layout.amounts().forEach((order, once) -> cut.put(order, once.multiply(repeats)));
            keep(report.offcuts());
        } else {
            stop(halfCut);
        }

        report.spoiled().stream()
                .filter(each -> each.count() > 0)
                .forEach(each -> spoiledPieces.merge(each.order(), each.count(), Long::sum));
        spoiledPieces.forEach((order, count) -> spoiled.put(order, spoiledAmount(order, count)));
        for (Offcut offcut : offcuts) {
            Shape shape = offcut.shape();
            require(
                    fits(shape) || fits(shape.turned()),
                    halfCut == null ? "offcuts" : "halfCut.rests",
                    "one is larger than the stock. Measure it again.");
        }
        require(
                scrapMeasure().signum() >= 0,
                halfCut == null ? "offcuts" : "halfCut.rests",
                "with the pieces, they are more than the stock. Measure them again.");
    }

    /** What each order gets, spoiled or not: pieces, or area for a coil. */
    public BigDecimal cut(String order) {
        return cut.getOrDefault(order, BigDecimal.ZERO);
    }

    /** Where an order's coil pieces differ in length, the longest are taken as spoiled, so that it is never left short. */
    public BigDecimal spoiled(String order) {
        return spoiled.getOrDefault(order, BigDecimal.ZERO);
    }

    public BigDecimal good(String order) {
        return cut(order).subtract(spoiled(order));
    }

    /** The number of an order's pieces that are spoiled, also for a coil. */
    public long spoiledPieces(String order) {
        return spoiledPieces.getOrDefault(order, 0L);
    }

    public long goodPieces(String order) {
        return piecesByAmount(order).values().stream()
                        .mapToLong(BigDecimal::longValueExact)
                        .sum()
                - spoiledPieces(order);
    }

    /** Where the offcuts are put. */
    public @Nullable String location() {
        return location;
    }

    public List<Offcut> offcuts() {
        return Collections.unmodifiableList(offcuts);
    }

    /** The measure of what each order has, such as {@link #good}. */
    public BigDecimal measure(Function<String, BigDecimal> amount) {
        Rules rules = cutting.rules();
        return cutting.orders().stream()
                .map(order -> amount.apply(order.id())
                        .multiply(rules.kind() == Kind.COIL ? BigDecimal.ONE : order.measure(rules)))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    public BigDecimal offcutMeasure() {
        return offcuts.stream()
                .map(offcut -> cutting.rules().kind().measure(offcut.shape()).multiply(offcut.count()))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    public BigDecimal scrapMeasure() {
        return layout.stockMeasure()
                .multiply(repeats)
                .subtract(measure(this::cut))
                .subtract(offcutMeasure());
    }

    private void keep(List<Change.OffcutChange> changes) {
        Map<String, Remainder> planned = layout.offcuts();
        for (Change.OffcutChange change : changes) {
            require(
                    planned.containsKey(change.id()),
                    "offcuts",
                    "the job has no offcut " + Fault.quote(change.id())
                            + (planned.isEmpty()
                                    ? ", nor any other. Remove it."
                                    : ". Name one such as "
                                            + Fault.quote(
                                                    planned.keySet().iterator().next()) + "."));
        }
        planned.forEach((id, remainder) -> {
            List<Change.OffcutChange> own =
                    changes.stream().filter(change -> change.id().equals(id)).toList();
            BigDecimal all = BigDecimal.valueOf(remainder.count()).multiply(repeats);
            BigDecimal unchanged = all.subtract(BigDecimal.valueOf(
                    own.stream().mapToLong(Change.OffcutChange::count).sum()));
            require(
                    unchanged.signum() >= 0,
                    "offcuts",
                    "these repeats leave only " + all + " of " + Fault.quote(id) + ". Correct the count.");
            if (unchanged.signum() > 0) {
                offcuts.add(new Offcut(id, remainder.shape(), unchanged, remainder, remainder.defects()));
            }
            own.forEach(change -> Optional.ofNullable(change.measured())
                    .ifPresent(shape -> offcuts.add(new Offcut(
                            id, shape, BigDecimal.valueOf(change.count()), remainder, defectsOf(shape, remainder)))));
        });
    }

    /** A rest that is one of the planned offcuts has its id. The others are numbered on from those. */
    private void stop(Change.HalfCut halfCut) {
        Kind kind = cutting.rules().kind();
        require(
                kind.hasOffcuts(),
                "halfCut",
                "does not apply to a " + kind.text() + " material. Report the pieces that are missing as spoiled.");
        for (Change.Finished finished : halfCut.finished()) {
            requireOrder("halfCut.finished", finished.order());
            BigDecimal most = layout.amounts().getOrDefault(finished.order(), BigDecimal.ZERO);
            require(
                    cut.merge(finished.order(), BigDecimal.valueOf(finished.count()), BigDecimal::add)
                                    .compareTo(most)
                            <= 0,
                    "halfCut.finished",
                    "the layout has only " + most + " of order " + Fault.quote(finished.order())
                            + ". Correct the count.");
        }
        require(
                halfCut.rests().size() <= 1 || cutting.stock().defects().isEmpty(),
                "halfCut.rests",
                "the stock has defects, and only its uncut end tells where they lie. Give that alone, and book other rests as new stock.");
        Map<Shape, String> ids = new HashMap<>();
        Map<String, Remainder> planned = layout.offcuts();
        planned.forEach((id, remainder) -> ids.put(remainder.shape(), id));
        for (Shape rest : halfCut.rests()) {
            ids.putIfAbsent(rest, cutting.job().id() + "." + (ids.size() + 1));
            String id = requireNonNull(ids.get(rest));
            offcuts.add(new Offcut(id, rest, BigDecimal.ONE, planned.get(id), defectsOf(rest, planned.get(id))));
        }
    }

    /**
     * A rest is the end of its bar, which may have been trimmed or not. An offcut that was measured otherwise may differ from
     * the planned one at either end. Defects are lengthened to cover both cases.
     */
    private List<Defect> defectsOf(Shape kept, @Nullable Remainder planned) {
        Stock stock = cutting.stock();
        if (planned != null) {
            return Defect.ofPart(
                    planned.defects(), BigDecimal.ZERO, planned.shape().size().subtract(kept.size()), kept.size());
        }
        BigDecimal untrimmed = stock.shape().size().subtract(kept.size());
        return Defect.ofPart(
                stock.defects(), untrimmed, untrimmed.subtract(cutting.margins().end()), kept.size());
    }

    private boolean fits(Shape shape) {
        Shape whole = layout.whole();
        return Stream.<Function<Shape, BigDecimal>>of(Shape::size, Shape::length, Shape::width, Shape::thickness)
                .allMatch(side -> side.apply(shape).compareTo(side.apply(whole)) <= 0);
    }

    private BigDecimal spoiledAmount(String order, long count) {
        requireOrder("spoiled", order);
        BigDecimal left = BigDecimal.valueOf(count);
        BigDecimal amount = BigDecimal.ZERO;
        for (Map.Entry<BigDecimal, BigDecimal> pieces : piecesByAmount(order).entrySet()) {
            BigDecimal taken = left.min(pieces.getValue());
            amount = amount.add(taken.multiply(pieces.getKey()));
            left = left.subtract(taken);
        }
        require(
                left.signum() == 0,
                "spoiled",
                count + " pieces of order " + Fault.quote(order) + " cannot be spoiled, since only "
                        + BigDecimal.valueOf(count).subtract(left) + " were cut. Correct the count.");
        return amount;
    }

    /** The number of an order's pieces that were cut, by the amount that each is, largest first. */
    private Map<BigDecimal, BigDecimal> piecesByAmount(String id) {
        if (cutting.rules().kind() != Kind.COIL) {
            return Map.of(BigDecimal.ONE, cut(id));
        }
        BigDecimal width = requireNonNull(cutting.ordersById().get(id)).shape().width();
        Map<BigDecimal, BigDecimal> counts = new TreeMap<>(Comparator.reverseOrder());
        for (Strip strip : cutting.job().strips()) {
            for (Piece piece : strip.pieces()) {
                if (piece.order().equals(id)) {
                    counts.merge(
                            strip.size().multiply(width),
                            BigDecimal.valueOf(piece.count())
                                    .multiply(BigDecimal.valueOf(strip.count()))
                                    .multiply(repeats),
                            BigDecimal::add);
                }
            }
        }
        return counts;
    }

    private void requireOrder(String field, String order) {
        require(
                layout.amounts().containsKey(order),
                field,
                "the job has no pieces of order " + Fault.quote(order) + ". Correct the order's id.");
    }

    private static void require(boolean holds, String field, String message) {
        if (!holds) {
            throw new InvalidInputException(List.of(new Fault(field, message)));
        }
    }
}
