package dev.recut.ops.report;

import dev.recut.model.Block;
import dev.recut.model.Defect;
import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.Margins;
import dev.recut.model.Order;
import dev.recut.model.Piece;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Strip;
import dev.recut.model.check.Layout;
import dev.recut.model.check.Placement;
import dev.recut.model.check.Remainder;
import dev.recut.ops.report.PieceNumbers.Copies;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that a cutter needs for one job: the stock, the drawing, and the strips and pieces in cutting order. */
public record JobCard(Rules rules, Layout layout, Function<String, Order> orders, boolean frozen) {
    public JobCard(Rules rules, Layout layout, Function<String, Order> orders) {
        this(rules, layout, orders, false);
    }

    /** Equal strips and the runs of pieces in each. A bar's pieces stand in one such group, whose strip is null. */
    public record StripRows(@Nullable Strip strip, String numbers, List<PieceRow> pieces) {}

    /**
     * A run of equal pieces, with its numbers in all equal strips and its count in one.
     *
     * @param details its skip, and what its order has of project, due date, finished size, bands and notes
     */
    public record PieceRow(String numbers, long count, String order, String dimensions, List<String> details) {}

    /** The style sheet of cards and drawings. */
    public static String style() {
        return Resources.text(JobCard.class, "job.css");
    }

    public Job job() {
        return layout.job();
    }

    /** The job's id, and its material's if that has been given one. */
    public String title() {
        return job().id() + (namesMaterial() ? " " + rules.id() : "");
    }

    /** What keeps it in the plan; empty if nothing does. */
    public String hold() {
        return Notation.hold(job(), frozen);
    }

    /** Whether its material has been given an id. */
    public boolean namesMaterial() {
        return !rules.id().equals(Rules.builder(rules.kind()).build().id());
    }

    /** The dimensions of a piece as it was ordered, or of a remainder as it lies. */
    public Shape shape(Placement placed) {
        return Drawing.shape(rules, layout, placed);
    }

    /** The id that a remainder gets in the rack; empty for a piece and for scrap. */
    public String offcutId(Placement placed) {
        return Drawing.offcutId(rules, layout, placed);
    }

    /** Where its stock has defects; empty if that is sound. */
    public String defects() {
        return notation().defects(layout.stock().defects());
    }

    /** Those of a remainder, from its own start. None for a piece. */
    public List<Defect> defects(Placement placed) {
        Remainder offcut = layout.offcuts().get(offcutId(placed));
        return offcut == null ? List.of() : offcut.defects();
    }

    /** Whether any of its cuts is at an angle. */
    public boolean isMitred() {
        return job().orders().stream().anyMatch(id -> orders.apply(id).isMitred(rules));
    }

    /** Whether it has neither angles, nor defects, nor skips. */
    boolean isPlain() {
        return !job().hasSkips()
                && layout.stock().defects().isEmpty()
                && job().orders().stream()
                        .allMatch(id -> orders.apply(id).angles().isSquare());
    }

    private List<String> details(Order order, BigDecimal skip) {
        List<String> details = new ArrayList<>();
        if (skip.signum() > 0) {
            details.add("first skip " + notation().dimension(skip));
        }
        if (order.project() != null) {
            details.add(order.project());
        }
        if (order.due() != null) {
            details.add("due " + notation().due(order));
        }
        if (!notation().finished(order).isEmpty()) {
            details.add("finished " + notation().finished(order));
        }
        details.addAll(EdgeBands.edges(order.banding()));
        details.addAll(Notation.notes(order));
        return details;
    }

    public Notation notation() {
        return new Notation(rules);
    }

    /** Empty unless the stock is trimmed otherwise than by the material's one trim. */
    public String ownTrims() {
        String trims = notation().trims(Margins.of(rules, layout.stock()));
        return trims.equals(notation().dimension(rules.trim())) ? "" : ", trim " + trims;
    }

    public List<StripRows> rows() {
        if (job().strips().isEmpty()) {
            List<PieceRow> pieces = new ArrayList<>();
            addRows(new Strip(BigDecimal.ZERO, 1, job().pieces()), 0, 1, List.of(), "", pieces);
            return List.of(new StripRows(null, "", pieces));
        }
        List<StripRows> rows = new ArrayList<>();
        long strips = 0;
        long before = 0;
        for (Strip strip : job().strips()) {
            List<PieceRow> pieces = new ArrayList<>();
            addRows(strip, before, 1, List.of(), "", pieces);
            rows.add(new StripRows(strip, PieceNumbers.range(strips, strip.count()), pieces));
            strips += strip.count();
            before += strip.count() * pieces(strip);
        }
        return rows;
    }

    /**
     * Adds the runs of equal strips and of their blocks.
     *
     * @param times how often such a strip is in one strip of the first stage
     * @param outer the blocks and strips that hold them, from the innermost outwards
     */
    private void addRows(Strip strip, long before, long times, List<Copies> outer, String where, List<PieceRow> rows) {
        List<Copies> around = inside(outer, strip.count(), pieces(strip));
        long number = before;
        for (Piece piece : strip.pieces()) {
            Order order = orders.apply(piece.order());
            Shape shape = rules.kind() == Kind.COIL
                    ? Shape.of(strip.size(), order.shape().width())
                    : order.shape();
            rows.add(new PieceRow(
                    PieceNumbers.of(number, piece.count(), around),
                    times * piece.count(),
                    Notation.name(order),
                    notation().shape(shape) + notation().lying(order, piece.rotated()) + where,
                    details(order, piece.skip())));
            number += piece.count();
        }
        for (Block block : strip.blocks()) {
            String within = ", in a block of " + notation().dimension(block.size());
            List<Copies> blocks = inside(around, block.count(), pieces(block));
            long next = number;
            for (Strip inner : block.strips()) {
                addRows(inner, next, times * block.count() * inner.count(), blocks, within, rows);
                next += inner.count() * pieces(inner);
            }
            number += block.count() * pieces(block);
        }
    }

    private static List<Copies> inside(List<Copies> outer, long count, long pieces) {
        return Stream.concat(Stream.of(new Copies(count, pieces)), outer.stream())
                .toList();
    }

    private static long pieces(Strip strip) {
        return strip.pieces().stream().mapToLong(Piece::count).sum()
                + strip.blocks().stream()
                        .mapToLong(block -> block.count() * pieces(block))
                        .sum();
    }

    private static long pieces(Block block) {
        return block.strips().stream()
                .mapToLong(strip -> strip.count() * pieces(strip))
                .sum();
    }

    /** Each with the id that it gets in the rack. Empty if the job leaves none. */
    public String offcuts() {
        return layout.offcuts().entrySet().stream()
                .map(offcut -> notation().shape(offcut.getValue().shape())
                        + (offcut.getValue().count() > 1
                                ? " (" + offcut.getValue().count() + " times)"
                                : "")
                        + " as " + offcut.getKey()
                        + Notation.after(notation().defects(offcut.getValue().defects())))
                .collect(Collectors.joining("; "));
    }
}
