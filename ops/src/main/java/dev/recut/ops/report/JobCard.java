package dev.recut.ops.report;

import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.Margins;
import dev.recut.model.Order;
import dev.recut.model.Piece;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Strip;
import dev.recut.model.check.Layout;
import dev.recut.model.check.Remainder;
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
            return List.of(new StripRows(null, "", rows(job().pieces(), null, 0)));
        }
        List<StripRows> rows = new ArrayList<>();
        long strips = 0;
        long pieces = 0;
        for (Strip strip : job().strips()) {
            rows.add(new StripRows(strip, range(strips, strip.count()), rows(strip.pieces(), strip, pieces)));
            strips += strip.count();
            pieces += strip.count()
                    * strip.pieces().stream().mapToLong(Piece::count).sum();
        }
        return rows;
    }

    private List<PieceRow> rows(List<Piece> pieces, @Nullable Strip strip, long before) {
        List<PieceRow> rows = new ArrayList<>();
        long number = before;
        for (Piece piece : pieces) {
            Order order = orders.apply(piece.order());
            Shape shape = rules.kind() == Kind.COIL && strip != null
                    ? Shape.of(strip.size(), order.shape().width())
                    : order.shape();
            rows.add(new PieceRow(
                    range(number, piece.count()) + (strip != null && strip.count() > 1 ? ", …" : ""),
                    piece.count(),
                    Notation.name(order),
                    notation().shape(shape) + (piece.rotated() ? ", turned" : "")));
            number += piece.count();
        }
        return rows;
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
