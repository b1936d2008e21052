package dev.recut.stream.journal;

import static dev.recut.model.definition.Limit.DIMENSION;
import static java.util.Objects.requireNonNull;

import dev.recut.ledger.book.Book;
import dev.recut.ledger.book.OpenJobs;
import dev.recut.ledger.entry.DetailedJob;
import dev.recut.model.Angles;
import dev.recut.model.Banding;
import dev.recut.model.Block;
import dev.recut.model.Defect;
import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.Margins;
import dev.recut.model.Moment;
import dev.recut.model.Order;
import dev.recut.model.Piece;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Strip;
import dev.recut.model.Trims;
import dev.recut.model.check.Cut;
import dev.recut.model.check.Layout;
import dev.recut.model.definition.Defined;
import dev.recut.model.definition.Defined.Default;
import dev.recut.model.definition.Defined.Inline;
import dev.recut.model.definition.Defined.Is;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A job with all that it takes to cut it. Linear jobs have pieces, the others strips.
 *
 * @param stockShape for a sheeter, the sheet
 * @param due the earliest due date of its orders
 * @param availableAt a claim before this moment is refused
 * @param requires the features without which the job would be cut wrongly
 * @param trims with the feature {@code trims}: all edges, in place of {@code trim}
 * @param cuts the cut sequence of one repeat; empty if it has more than 1,000 steps
 * @param cutCount of one repeat, as is {@code cutLength}
 * @param lot of its stock, as are {@code grade} and {@code location}
 * @param depth with the feature {@code mitres}: the material's, if it has one
 * @param defects with the feature {@code defects}: those of its stock
 */
@Defined(avro = "Job")
public record CompleteJob(
        @Inline Job job,
        Kind kind,
        String unit,
        @Is(DIMENSION) BigDecimal kerf,
        @Is(DIMENSION) BigDecimal trim,
        Shape stockShape,
        @Default List<CompletePiece> pieces,
        @Default List<CompleteStrip> strips,
        @Default List<Offcut> offcuts,
        @Nullable Moment due,
        @Nullable Moment availableAt,
        @Default List<String> requires,
        @Nullable Trims trims,
        @Default List<Cut> cuts,
        long cutCount,
        BigDecimal cutLength,
        @Nullable String lot,
        @Nullable String grade,
        @Nullable String location,
        @Is(DIMENSION) @Nullable BigDecimal depth,
        @Default List<Defect> defects) {
    /** A longer cut sequence is left out, so that it adds at most 400 kB to a record. */
    private static final int MOST_STEPS = 1000;

    /** A run of equal pieces, with what their order says of them. The shape and the angles are the order's, before any rotation. */
    @Defined(avro = "Piece")
    public record CompletePiece(
            @Inline Piece piece,
            boolean rotated,
            Shape shape,
            @Nullable String label,
            @Nullable String project,
            @Default Map<String, String> notes,
            @Default("NONE") Banding banding,
            @Default("SQUARE") Angles angles) {}

    /**
     * A run of equal strips.
     *
     * @param blocks with the feature {@code blocks}: they follow the pieces. JSON has them at the end of {@code pieces}
     */
    @Defined(avro = "Strip")
    public record CompleteStrip(
            @Inline Strip strip,
            List<CompletePiece> pieces,
            @Default List<CompleteBlock> blocks) {}

    /** Parted off its strip like a piece, {@code size} long, and then cut into narrower strips that run the same way. */
    @Defined(avro = "Block")
    public record CompleteBlock(@Inline Block block, List<CompleteStrip> strips) {}

    /**
     * Remainders to keep: {@code count} of them from each repeat.
     *
     * @param id what they will be called in the rack
     * @param defects from their own origin
     */
    @Defined
    public record Offcut(
            Shape shape, long count, String id, @Default List<Defect> defects) {}

    public static CompleteJob of(DetailedJob cutting) {
        return of(cutting, cutting.layout());
    }

    /** An open job's layout and cut sequence are worked out already. */
    static CompleteJob open(Book book, String id) {
        OpenJobs.Entry entry = book.state().job(id);
        return of(entry.cutting(), entry.layout());
    }

    private static CompleteJob of(DetailedJob cutting, Layout layout) {
        Rules rules = cutting.rules();

        Margins margins = cutting.margins();
        Map<String, Order> orders = cutting.ordersById();
        List<String> requires = cutting.requires();
        List<Offcut> offcuts = new ArrayList<>();
        layout.offcuts()
                .forEach((id, offcut) -> offcuts.add(new Offcut(offcut.shape(), offcut.count(), id, offcut.defects())));
        return new CompleteJob(
                cutting.job(),
                rules.kind(),
                rules.unit(),
                rules.kerf(),
                margins.uniform(rules.kind()).orElse(rules.trim()),
                layout.whole(),
                pieces(cutting.job().pieces(), orders),
                strips(cutting.job().strips(), orders),
                offcuts,
                cutting.due().orElse(null),
                cutting.stock().availableAt(),
                requires,
                requires.contains(DetailedJob.TRIMS)
                        ? new Trims(margins.start(), margins.end(), margins.near(), margins.far())
                        : null,
                layout.cuts().size() <= MOST_STEPS ? layout.cuts() : List.of(),
                layout.cutCount(),
                layout.cutLength(),
                cutting.stock().lot(),
                cutting.stock().grade(),
                cutting.stock().location(),
                cutting.depth(),
                cutting.stock().defects());
    }

    private static List<CompletePiece> pieces(List<Piece> pieces, Map<String, Order> orders) {
        return pieces.stream()
                .map(piece -> {
                    Order order = requireNonNull(orders.get(piece.order()));
                    return new CompletePiece(
                            piece,
                            piece.rotated(),
                            order.shape(),
                            order.label(),
                            order.project(),
                            order.notes(),
                            order.banding(),
                            order.angles());
                })
                .toList();
    }

    private static List<CompleteStrip> strips(List<Strip> strips, Map<String, Order> orders) {
        return strips.stream()
                .map(strip -> new CompleteStrip(
                        strip,
                        pieces(strip.pieces(), orders),
                        strip.blocks().stream()
                                .map(block -> new CompleteBlock(block, strips(block.strips(), orders)))
                                .toList()))
                .toList();
    }
}
