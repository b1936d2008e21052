package dev.recut.ops.readmodel;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.ledger.entry.DetailedJob;
import dev.recut.ledger.event.Change;
import dev.recut.model.Kind;
import dev.recut.model.Order;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.model.check.Placement;
import dev.recut.model.json.ModelBinder;
import dev.recut.ops.export.LabelCode;
import dev.recut.ops.report.Notation;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The piece that a label is on.
 *
 * @param order as it is now
 * @param cancelled whether the order is, so that a spoiled piece is not cut again
 * @param shape as it is cut
 * @param stock that it is cut from
 * @param grant of its repeat; null if that was never claimed
 * @param report of its repeat; null unless that is booked as cut
 * @param spoiled when this label was booked so
 */
public record LabelStatus(
        String material,
        LabelCode code,
        Rules rules,
        Order order,
        boolean cancelled,
        Shape shape,
        Stock stock,
        State state,
        @Nullable Grant grant,
        Grant.@Nullable Report report,
        @Nullable Instant spoiled) {

    /** A piece is {@code NOT_CUT} if its repeat was released or withdrawn, or left half cut without it. */
    public enum State {
        PLANNED,
        CLAIMED,
        CUT,
        SPOILED,
        NOT_CUT;

        public String text() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    static Optional<LabelStatus> of(MaterialHistory history, LabelCode code, Instant now) {
        JobRecords jobs = history.jobRecords;
        DetailedJob cutting = jobs.layout(code.jobId()).orElse(null);
        Placement placed = cutting == null ? null : code.piece(cutting.layout()).orElse(null);
        if (cutting == null || placed == null) {
            return Optional.empty();
        }
        Order planned = requireNonNull(placed.order());
        Grant grant = jobs.grantOf(code.jobId(), code.repeat()).orElse(null);
        Grant.Report report =
                grant == null ? null : grant.reportOf(code.repeat()).orElse(null);
        Instant spoiled = jobs.spoiledAt(code.text()).orElse(null);
        State state;
        if (spoiled != null) {
            state = State.SPOILED;
        } else if (report != null) {
            state = report.yields(planned.id(), code.numberInOrder(cutting.layout(), planned))
                    ? State.CUT
                    : State.NOT_CUT;
        } else if (grant != null) {
            state = history.book.claim(grant.claim()).isPresent() ? State.CLAIMED : State.NOT_CUT;
        } else {
            long open = history.book
                    .job(code.jobId())
                    .map(job -> job.job().repeat())
                    .orElse(0L);
            state = code.repeat() <= jobs.granted(code.jobId()) + open ? State.PLANNED : State.NOT_CUT;
        }
        Optional<OrderStatus> status = history.status(planned.id(), now);
        return Optional.of(new LabelStatus(
                history.book.material(),
                code,
                cutting.rules(),
                status.map(OrderStatus::order).orElse(planned),
                status.filter(OrderStatus::isCancelled).isPresent(),
                cutting.rules().kind() == Kind.COIL ? Shape.of(placed.length(), placed.width()) : planned.shape(),
                report != null ? report.stock() : grant != null ? grant.stock() : cutting.stock(),
                state,
                grant,
                report,
                spoiled));
    }

    /** Who cut it, or has it to cut; null if nobody. */
    public @Nullable String cutter() {
        return report != null ? report.cutter() : grant != null && state == State.CLAIMED ? grant.cutter() : null;
    }

    public @Nullable Instant cutAt() {
        return report == null ? null : Instant.ofEpochMilli(report.at());
    }

    /** How many of its order's pieces the report of its repeat has called spoiled, without saying which. */
    public long reportedSpoiled() {
        return report == null
                ? 0
                : report.spoiled().stream()
                        .filter(each -> each.order().equals(order.id()))
                        .mapToLong(Change.Spoiled::count)
                        .sum();
    }

    /** The event that has it cut again. */
    public Change.PiecesSpoiled asSpoiled() {
        return new Change.PiecesSpoiled(order.id(), 1, rules.kind() == Kind.COIL ? shape.length() : null, code.text());
    }

    /** Its state, order, job and cutter, in a few words. */
    String summary() {
        return state.text() + ", order " + Notation.name(order)
                + (order.project() == null ? "" : " of " + order.project()) + ", job " + code.jobId()
                + (stock.lot() == null ? "" : ", lot " + stock.lot())
                + (cutter() == null ? "" : ", cutter " + cutter());
    }

    public ObjectNode toJson() {
        return ModelBinder.BINDER.write(new Answers.Label(
                code.text(),
                material,
                order.project(),
                order.id(),
                code.jobId(),
                code.repeat(),
                code.number(),
                state.text(),
                grant == null ? null : grant.claim(),
                cutter(),
                cutAt(),
                shape,
                stock.lot()));
    }
}
