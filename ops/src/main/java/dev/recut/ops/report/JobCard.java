package dev.recut.ops.report;

import dev.recut.model.FirstCut;
import dev.recut.model.Job;
import dev.recut.model.Kind;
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
public final class JobCard {
    /** What a page with cards must have once, at the start of its body. */
    public static final Html PATTERNS = Drawing.PATTERNS;

    public static final Html LEGEND = Html.of("""
            <p class="legend">\
            <span><svg viewBox="0 0 36 20"><rect class="piece" width="36" height="20"/></svg>Piece</span>\
            <span><svg viewBox="0 0 36 20"><rect class="offcut" width="36" height="20"/></svg>Offcut, to keep</span>\
            <span><svg viewBox="0 0 36 20"><rect class="scrap" width="36" height="20"/></svg>Scrap</span></p>""");

    private final Rules rules;
    private final Layout layout;
    private final Function<String, Order> orders;
    private final Notation notation;

    public JobCard(Rules rules, Layout layout, Function<String, Order> orders) {
        this.rules = rules;
        this.layout = layout;
        this.orders = orders;
        this.notation = new Notation(rules);
    }

    /** The style sheet of cards and drawings. */
    public static String style() {
        return Resources.text(JobCard.class, "job.css");
    }

    /**
     * The card.
     *
     * @param badge stands beside the job's id
     * @param footer stands under the table
     */
    public Html html(Html badge, Html footer) {
        Job job = layout.job();
        FirstCut firstCut = job.firstCut();
        boolean linear = rules.kind() == Kind.LINEAR;
        return Html.of(
                """
                <article class="job" data-job="{}"><header><h3>{}</h3>{}\
                <p><strong>{} ×</strong> {}<bdi>{}</bdi>, {} {}{}</p><p class="yield">Yield {}</p></header>{}
                <table class="cuts"><thead><tr>{}<th>Piece</th><th class="number">{}</th><th>Order</th>\
                <th>Dimensions</th></tr></thead><tbody>{}</tbody></table>{}{}</article>
                """,
                job.id(),
                job.id(),
                badge,
                job.repeat(),
                rules.kind() == Kind.SHEETER ? "sheet from " : "",
                job.stock(),
                notation.shape(layout.whole()),
                rules.unit(),
                firstCut == null ? "" : ", strips " + firstCut.text(),
                Notation.percent(layout.pieceMeasure().doubleValue()
                        / layout.stockMeasure().doubleValue()),
                Drawing.of(rules, layout),
                Html.of("<th>Strip</th><th>Size</th>").when(!linear),
                linear ? "Count" : "In each",
                rows(),
                offcuts(),
                footer);
    }

    private Html rows() {
        List<Html> rows = new ArrayList<>();
        long piece = pieces(layout.job().pieces(), null, Html.NONE, 0, rows);
        long number = 0;
        for (Strip strip : layout.job().strips()) {
            Html lead = Html.of(
                    "<td rowspan=\"{}\">{}</td><td rowspan=\"{}\">{}</td>",
                    strip.pieces().size(),
                    range(number, strip.count()),
                    strip.pieces().size(),
                    notation.dimension(strip.size()));
            piece += strip.count() * (pieces(strip.pieces(), strip, lead, piece, rows) - piece);
            number += strip.count();
        }
        return Html.join(rows.stream());
    }

    /** Adds a row for each run of pieces, numbered as in the first of equal strips, and returns the last number. */
    private long pieces(List<Piece> pieces, @Nullable Strip strip, Html lead, long before, List<Html> rows) {
        long number = before;
        for (Piece piece : pieces) {
            Order order = orders.apply(piece.order());
            Shape shape = rules.kind() == Kind.COIL && strip != null
                    ? Shape.of(strip.size(), order.shape().width())
                    : order.shape();
            rows.add(Html.of(
                    "<tr>{}<td>{}{}</td><td class=\"number\">{}</td><td class=\"name\"><bdi>{}</bdi></td><td>{}{}</td></tr>",
                    lead.when(number == before),
                    range(number, piece.count()),
                    strip != null && strip.count() > 1 ? ", …" : "",
                    piece.count(),
                    Notation.name(order),
                    notation.shape(shape),
                    piece.rotated() ? ", turned" : ""));
            number += piece.count();
        }
        return number;
    }

    private Html offcuts() {
        String offcuts = layout.remainders().stream()
                .filter(Remainder::offcut)
                .map(offcut ->
                        notation.shape(offcut.shape()) + (offcut.count() > 1 ? " (" + offcut.count() + " times)" : ""))
                .collect(Collectors.joining("; "));
        return Html.of("<p class=\"offcuts\"><strong>Keep:</strong> {}</p>", offcuts)
                .when(!offcuts.isEmpty());
    }

    private static String range(long before, long count) {
        return (before + 1) + (count > 1 ? "–" + (before + count) : "");
    }
}
