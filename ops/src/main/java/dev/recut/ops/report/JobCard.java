package dev.recut.ops.report;

import dev.recut.model.Block;
import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.Margins;
import dev.recut.model.Order;
import dev.recut.model.Piece;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Strip;
import dev.recut.model.check.Cut;
import dev.recut.model.check.Layout;
import dev.recut.model.check.Remainder;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** All that a cutter needs for one job: the stock, the drawing, and the strips and pieces in cutting order. */
public record JobCard(Rules rules, Layout layout, Function<String, Order> orders) {
    /** Equal strips and the runs of pieces in each. A bar's pieces stand in one such group, whose strip is null. */
    public record StripRows(@Nullable Strip strip, String numbers, List<PieceRow> pieces) {}

    /** A run of equal pieces, numbered as in the first of equal strips. */
    public record PieceRow(String numbers, long count, String order, String dimensions) {}

    /** The style sheet of cards and drawings. */
    public static String style() {
        return Resources.text(JobCard.class, "job.css");
    }

    public Job job() {
        return layout.job();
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
            addRows(new Strip(BigDecimal.ZERO, 1, job().pieces()), 0, 1, false, "", pieces);
            return List.of(new StripRows(null, "", pieces));
        }
        List<StripRows> rows = new ArrayList<>();
        long strips = 0;
        long before = 0;
        for (Strip strip : job().strips()) {
            List<PieceRow> pieces = new ArrayList<>();
            before += strip.count() * addRows(strip, before, 1, strip.count() > 1, "", pieces);
            rows.add(new StripRows(strip, range(strips, strip.count()), pieces));
            strips += strip.count();
        }
        return rows;
    }

    /**
     * Adds the runs of one strip and of its blocks, and returns how many pieces it holds.
     *
     * @param times how often it is in one strip of the first stage
     * @param recurs whether the job has it more than once
     */
    private long addRows(Strip strip, long before, long times, boolean recurs, String where, List<PieceRow> rows) {
        long number = before;
        for (Piece piece : strip.pieces()) {
            Order order = orders.apply(piece.order());
            Shape shape = rules.kind() == Kind.COIL
                    ? Shape.of(strip.size(), order.shape().width())
                    : order.shape();
            rows.add(new PieceRow(
                    range(number, piece.count()) + (recurs ? ", …" : ""),
                    times * piece.count(),
                    Notation.name(order),
                    notation().shape(shape) + (piece.rotated() ? ", turned" : "") + where));
            number += piece.count();
        }
        for (Block block : strip.blocks()) {
            String within = ", in a block of " + notation().dimension(block.size());
            long inBlock = 0;
            for (Strip inner : block.strips()) {
                long copies = block.count() * inner.count();
                inBlock += inner.count()
                        * addRows(inner, number + inBlock, times * copies, recurs || copies > 1, within, rows);
            }
            number += block.count() * inBlock;
        }
        return number - before;
    }

    /** What a step is for, in an operator's words. */
    public static String purpose(Cut cut) {
        String running = cut.direction() == null ? "" : ", " + cut.direction().text();
        return switch (cut.type()) {
            case TRIM_START -> "Trim this much off the start" + running;
            case TRIM_NEAR -> "Trim this much off the near side" + running;
            case TRIM_END -> "Trim the end" + running;
            case TRIM_FAR -> "Trim the far side" + running;
            case SIZE -> "Trim to size" + running;
            case THICKNESS -> "Thickness";
            case SHEET -> "Sheet";
            case STRIP -> "Strip" + running;
            case PIECE -> "Piece" + running;
            case BLOCK -> "Block" + running;
        };
    }

    /** Empty if the job leaves none. */
    public String offcuts() {
        return layout.remainders().stream()
                .filter(Remainder::offcut)
                .map(offcut -> notation().shape(offcut.shape())
                        + (offcut.count() > 1 ? " (" + offcut.count() + " times)" : ""))
                .collect(Collectors.joining("; "));
    }

    private static String range(long before, long count) {
        return (before + 1) + (count > 1 ? "–" + (before + count) : "");
    }
}
