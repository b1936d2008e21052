package dev.recut.ops.export;

import dev.recut.model.Banding;
import dev.recut.model.Order;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.model.check.Placement;
import dev.recut.model.check.Remainder;
import dev.recut.ops.report.EdgeBands;
import dev.recut.ops.report.JobCard;
import dev.recut.ops.report.Notation;
import dev.recut.ops.report.VerifiedPlan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The repeats of a job that are to be labelled.
 *
 * @param firstRepeat from 1; higher if some of the job has been claimed before
 * @param halfCut what its one repeat has come to, if that was left half cut
 * @param booked the ids that offcuts have got in the rack, by their planned ones
 */
public record LabelledJob(
        JobCard card,
        String tag,
        long firstRepeat,
        @Nullable HalfCut halfCut,
        Map<String, String> booked) {
    /**
     * What there is of stock that was left half cut.
     *
     * @param finished by order, how many of its first pieces in cutting order
     * @param rests as they are in the rack, one for each
     */
    public record HalfCut(Map<String, Long> finished, List<Stock> rests) {}

    /** A job of a running planner. */
    public static LabelledJob of(JobCard card, long firstRepeat) {
        return new LabelledJob(card, LabelCode.tag(card.rules().id()), firstRepeat, null, Map.of());
    }

    /** The jobs of a plan that no planner holds. Their tags depend on the plan, so that they open none of a planner's jobs. */
    public static List<LabelledJob> ofUnpublished(VerifiedPlan planned) {
        String plan = LabelCode.tag(planned.rules().id()
                + planned.problem().orders()
                + planned.plan().jobs());
        return planned.cards().stream()
                .map(card ->
                        new LabelledJob(card, LabelCode.tag(plan + card.job().id()), 1, null, Map.of()))
                .toList();
    }

    /** A double, since repeats times pieces can pass any whole number's range. */
    double count() {
        double offcuts = card.layout().offcuts().values().stream()
                .mapToDouble(Remainder::count)
                .sum();
        return (double) card.job().repeat() * ((double) card.job().pieceCount() + offcuts);
    }

    /** For each repeat, its pieces in cutting order and then its offcuts. */
    List<Label> labels() {
        List<Placement> pieces =
                LabelCode.pieces(card.layout(), (int) card.job().pieceCount());
        List<Label> labels = new ArrayList<>();
        for (long repeat = firstRepeat; repeat < firstRepeat + card.job().repeat(); repeat++) {
            int number = 0;
            Map<String, Long> passed = new HashMap<>();
            for (Placement piece : pieces) {
                var code = new LabelCode(tag, jobNumber(), repeat, false, ++number);
                String order = Objects.requireNonNull(piece.order()).id();
                if (halfCut == null
                        || passed.merge(order, 1L, Long::sum)
                                <= halfCut.finished().getOrDefault(order, 0L)) {
                    labels.add(piece(code, piece));
                }
            }
            number = 0;
            for (Stock offcut : offcuts()) {
                var code = new LabelCode(tag, jobNumber(), repeat, true, ++number);
                List<String> details = lot();
                if (!offcut.defects().isEmpty()) {
                    details.add(0, card.notation().defects(offcut.defects()));
                }
                details.add("from " + card.job().stock() + location(" at "));
                labels.add(new Label(
                        code, "Offcut", offcut.id(), size(offcut.shape()), Banding.NONE, details, origin(code)));
            }
        }
        return labels;
    }

    /** Of one repeat, each with its id. */
    private List<Stock> offcuts() {
        return halfCut != null
                ? halfCut.rests()
                : card.layout().offcuts().entrySet().stream()
                        .flatMap(line -> Stream.generate(() -> Stock.builder(
                                                booked.getOrDefault(line.getKey(), line.getKey()),
                                                line.getValue().shape())
                                        .defects(line.getValue().defects())
                                        .build())
                                .limit(line.getValue().count()))
                        .toList();
    }

    /** 0 for a job that has kept another kind of id from a warm start. */
    private long jobNumber() {
        String id = card.job().id();
        return id.matches("J\\d{1,18}") ? Long.parseLong(id.substring(1)) : 0;
    }

    private Label piece(LabelCode code, Placement placed) {
        Order order = Objects.requireNonNull(placed.order());
        String finished = card.notation().finished(order);
        List<String> details = lot();
        if (!finished.isEmpty()) {
            details.add("finished " + finished);
        }
        details.addAll(Notation.notes(order));
        details.addAll(EdgeBands.edges(order.banding()));
        if (card.layout().stock().location() != null) {
            details.add(location("stock at "));
        }
        return new Label(
                code,
                Objects.requireNonNullElse(order.project(), ""),
                Notation.name(order),
                size(card.shape(placed)) + Notation.after(Notation.angles(order)),
                order.banding(),
                details,
                origin(code));
    }

    /** The first details, so that a full label cuts others short before these. */
    private List<String> lot() {
        String marks =
                Notation.marks(card.layout().stock().toBuilder().location(null).build());
        return new ArrayList<>(marks.isEmpty() ? List.of() : List.of(marks));
    }

    private String location(String before) {
        String location = card.layout().stock().location();
        return location == null ? "" : before + location;
    }

    private String size(Shape shape) {
        return card.notation().shape(shape) + " " + card.rules().unit();
    }

    private String origin(LabelCode code) {
        return card.job().id() + "/" + code.repeat() + (code.offcut() ? "" : " · piece " + code.number())
                + (card.namesMaterial() ? " · " + card.rules().id() : "");
    }
}
