package dev.recut.model.check;

import static dev.recut.model.check.InvalidPlanException.require;

import dev.recut.model.Block;
import dev.recut.model.Decimals;
import dev.recut.model.Fault;
import dev.recut.model.FirstCut;
import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.Limits;
import dev.recut.model.Margins;
import dev.recut.model.Order;
import dev.recut.model.Piece;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.model.Strip;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Lays a job out on its stock by the rules of its kind, and gathers the pieces and remainders. */
final class Geometry {
    private final Rules rules;
    private final Stock stock;
    private final Job job;
    private final Function<String, @Nullable Order> orders;
    private final Margins margins;
    final Map<String, BigDecimal> amounts = new LinkedHashMap<>();
    final Map<String, BigDecimal> measures = new LinkedHashMap<>();
    final Map<Shape, Long> remainders = new LinkedHashMap<>();

    /** Where the pieces of linear stock lie, once it is cut. */
    @Nullable
    BarGeometry bar;

    Geometry(Rules rules, Stock stock, Job job, Function<String, @Nullable Order> orders) {
        this.rules = rules;
        this.stock = stock;
        this.job = job;
        this.orders = orders;
        margins = Margins.of(rules, stock);
    }

    /** Checks the job and fills the maps. */
    void cut() {
        if (rules.kind() == Kind.LINEAR) {
            require(job.strips().isEmpty(), () -> "a linear job has pieces, not strips");
            linear();
            return;
        }
        require(job.pieces().isEmpty(), () -> "a " + rules.kind().text() + " job has its pieces in strips");
        require(!job.strips().isEmpty(), () -> "it has no strips");
        if (rules.kind().hasOffcuts()) {
            FirstCut first = job.firstCut();
            require(
                    first != null
                            && first != FirstCut.ANY
                            && (rules.firstCut() == FirstCut.ANY || rules.firstCut() == first),
                    () -> "its first cut is not one that the material allows");
        }
        long count =
                job.strips().stream().mapToLong(strip -> checked(strip.count())).sum();
        limit("maxStrips", rules.maxStrips(), count);
        for (Strip strip : job.strips()) {
            limit("maxPieces", rules.maxPieces(), parts(strip));
        }
        Shape reach = strips(job.strips(), along(), across(), 1, 1);
        if (rules.kind() == Kind.SHEETER) {
            sheet(reach.width().subtract(rules.kerf().multiply(BigDecimal.valueOf(count - 1))));
        }
    }

    private boolean lengthwise() {
        return rules.kind() == Kind.SHEETER || (rules.kind() != Kind.COIL && job.firstCut() != FirstCut.WIDTHWISE);
    }

    /** The dimensions of what one repeat uses up. */
    Shape whole() {
        if (rules.kind() != Kind.SHEETER) {
            return stock.shape();
        }
        BigDecimal length = job.length();
        if (length == null) {
            throw new InvalidPlanException("it has no sheet length");
        }
        return Shape.of(length, stock.shape().width());
    }

    /** The room for pieces along a strip. */
    private BigDecimal along() {
        return lengthwise() ? usableLength() : usableWidth();
    }

    /** The room for strips. */
    private BigDecimal across() {
        return lengthwise() ? usableWidth() : usableLength();
    }

    Order order(Piece piece) {
        Order order = orders.apply(piece.order());
        if (order == null) {
            throw new InvalidPlanException("order " + Fault.quote(piece.order()) + " is not open");
        }
        return order;
    }

    /** A piece's extent along its strip as the length, and across it as the width. */
    private Shape footprint(Piece piece, Strip strip) {
        Order order = order(piece);
        if (rules.kind() == Kind.COIL) {
            return Shape.of(order.shape().width(), strip.size());
        }
        return lengthwise() != piece.rotated() ? order.shape() : order.shape().turned();
    }

    /** A shape given along and across the strips, as it lies on the stock. */
    private Shape onStock(BigDecimal along, BigDecimal across, BigDecimal thickness) {
        return lengthwise() ? Shape.of(along, across, thickness) : Shape.of(across, along, thickness);
    }

    private void linear() {
        require(!job.pieces().isEmpty(), () -> "it has no pieces");
        limit("maxPieces", rules.maxPieces(), count(job.pieces()));
        bar = new BarGeometry(rules, stock, job.pieces(), this::order);
        for (BarGeometry.Run run : bar.runs) {
            yields(
                    run.piece(),
                    BigDecimal.valueOf(run.piece().count()),
                    run.outline().measure());
        }
        if (bar.rest.signum() > 0) {
            remainders.put(Shape.ofSize(bar.rest), 1L);
        }
    }

    private void sheet(BigDecimal inStrips) {
        BigDecimal length = whole().length();
        BigDecimal width = stock.shape().width();
        require(
                length.compareTo(rules.minSheetLength()) >= 0 && length.compareTo(rules.maxSheetLength()) <= 0,
                () -> "its sheet length of " + length + " is out of range");
        BigDecimal maxWaste = rules.maxWaste();
        require(
                maxWaste == null || width.subtract(inStrips).compareTo(maxWaste.multiply(width)) <= 0,
                () -> "its side trim exceeds maxWaste");
    }

    /** Cuts the stock or a block into strips, so many times, and returns how far they reach along and across it. */
    private Shape strips(List<Strip> strips, BigDecimal along, BigDecimal across, int stage, long times) {
        require(!strips.isEmpty(), () -> "a block has no strips");
        BigDecimal used = BigDecimal.ZERO;
        for (Strip strip : strips) {
            require(strip.size().signum() > 0, () -> "a strip has no size");
            used = used.add(run(strip.size(), strip.count()));
        }
        BigDecimal beyond = rest(used, across, "strips");
        BigDecimal longest = BigDecimal.ZERO;
        for (Strip strip : strips) {
            longest = longest.max(strip(strip, along, stage, checked(times * strip.count())));
        }
        remainder(along, beyond, stock.shape().thickness(), times);
        return Shape.of(longest, used.subtract(rules.kerf()));
    }

    /** Cuts so many strips into their pieces and blocks, and returns how far these reach. */
    private BigDecimal strip(Strip strip, BigDecimal along, int stage, long times) {
        long parts = parts(strip);
        require(parts > 0, () -> "it has no pieces");
        require(
                stage < rules.stages() || parts == 1,
                () -> "several pieces in a block's strip need " + (stage + 1) + " stages");
        require(rules.kind() != Kind.SHEETER || strip.pieces().size() == 1, () -> "a sheeter's strip holds one format");
        BigDecimal used = BigDecimal.ZERO;
        BigDecimal widest = BigDecimal.ZERO;
        for (Piece piece : strip.pieces()) {
            require(
                    piece.skip().signum() == 0,
                    () -> "a skip is for linear stock, and not for a "
                            + rules.kind().text());
            Shape footprint = footprint(piece, strip);
            used = used.add(run(footprint.length(), piece.count()));
            widest = widest.max(footprint.width());
            piece(piece, footprint, strip, times * piece.count());
        }
        for (Block block : strip.blocks()) {
            require(stage + 2 <= rules.stages(), () -> "a block needs " + (stage + 2) + " stages");
            Shape reach = strips(block.strips(), block.size(), strip.size(), stage + 2, checked(times * block.count()));
            require(
                    reach.length().compareTo(block.size()) == 0,
                    () -> "a block's size is not that of its longest strip");
            used = used.add(run(block.size(), block.count()));
            widest = widest.max(reach.width());
        }
        require(widest.compareTo(strip.size()) == 0, () -> "a strip's size is not that of its widest piece");
        remainder(rest(used, along, "pieces"), strip.size(), stock.shape().thickness(), times);
        return used.subtract(rules.kerf());
    }

    private void piece(Piece piece, Shape footprint, Strip strip, long count) {
        Order order = order(piece);
        if (rules.kind() == Kind.COIL) {
            require(
                    strip.size().compareTo(order.minLength()) >= 0
                            && strip.size().compareTo(order.maxLength()) <= 0,
                    () -> "order " + Fault.quote(order.id()) + " is cut outside its length range");
            yields(piece, Kind.COIL.measure(footprint).multiply(BigDecimal.valueOf(count)), BigDecimal.ONE);
            return;
        }
        BigDecimal beside = strip.size().subtract(footprint.width());
        BigDecimal above = stock.shape().thickness().subtract(order.shape().thickness());
        require(!rules.exact() || beside.signum() <= 0, () -> "a piece is narrower than its exact strip");
        require(above.signum() >= 0, () -> "order " + Fault.quote(order.id()) + " is thicker than the stock");
        yields(piece, BigDecimal.valueOf(count), rules.kind().measure(order.shape()));
        remainder(
                footprint.length(), beside.subtract(rules.kerf()), stock.shape().thickness(), count);
        if (rules.kind() == Kind.PLATE) {
            remainder(footprint.length(), footprint.width(), above.subtract(rules.kerf()), count);
        }
    }

    /** The pieces and blocks that one strip is parted into. */
    private static long parts(Strip strip) {
        return count(strip.pieces())
                + strip.blocks().stream()
                        .mapToLong(block -> checked(block.count()))
                        .sum();
    }

    private static long count(List<Piece> pieces) {
        return pieces.stream().mapToLong(piece -> checked(piece.count())).sum();
    }

    private void yields(Piece piece, BigDecimal amount, BigDecimal measureOfOne) {
        require(
                !piece.rotated() || order(piece).mayRotate(rules),
                () -> "order " + Fault.quote(piece.order()) + " may not be rotated");
        amounts.merge(piece.order(), amount, BigDecimal::add);
        measures.merge(piece.order(), amount.multiply(measureOfOne), BigDecimal::add);
    }

    private void remainder(BigDecimal along, BigDecimal across, BigDecimal thickness, long count) {
        boolean solid =
                along.signum() > 0 && across.signum() > 0 && (rules.kind() != Kind.PLATE || thickness.signum() > 0);
        if (solid) {
            remainders.merge(onStock(along, across, thickness), count, Long::sum);
        }
    }

    /** What is left of the room after things that each took one kerf with them. */
    private BigDecimal rest(BigDecimal used, BigDecimal room, String things) {
        BigDecimal needed = used.subtract(rules.kerf());
        require(
                needed.compareTo(room) <= 0,
                () -> "its " + things + " need " + Decimals.text(needed) + ", but there is " + Decimals.text(room));
        return room.subtract(used);
    }

    private BigDecimal run(BigDecimal size, long count) {
        return size.add(rules.kerf()).multiply(BigDecimal.valueOf(checked(count)));
    }

    private BigDecimal usableLength() {
        return whole().length().subtract(margins.ofLength());
    }

    private BigDecimal usableWidth() {
        return stock.shape().width().subtract(margins.ofWidth());
    }

    private static long checked(long count) {
        require(count >= 1 && count <= Limits.QUANTITY, () -> "a count of " + count + " is out of range");
        return count;
    }

    static void limit(String rule, @Nullable Integer limit, long value) {
        require(limit == null || value <= limit, () -> rule + " is " + limit + ", but it needs " + value);
    }
}
