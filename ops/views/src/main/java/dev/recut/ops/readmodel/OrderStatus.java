package dev.recut.ops.readmodel;

import dev.recut.ledger.book.Book;
import dev.recut.ledger.book.BookState;
import dev.recut.ledger.book.OpenJobs;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.entry.DetailedJob;
import dev.recut.ledger.entry.OrderLine;
import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.Limits;
import dev.recut.model.Moment;
import dev.recut.model.Order;
import dev.recut.model.Rules;
import dev.recut.model.Shortfall;
import dev.recut.model.check.Layout;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An order in any state, as a project counts it: in pieces, also for a coil.
 *
 * @param state one of {@link OrderProgress#STATES}
 * @param shortfall why pieces are missing; null if none are
 * @param ready the day of its last piece; null while it is short, and if it has no pieces
 * @param daysLate null unless it is late
 * @param jobs those that have its cut, claimed and planned pieces
 * @param cutIn who has cut pieces of it in which job and from which lot, the earliest first
 */
public record OrderStatus(
        Rules rules,
        Order order,
        String state,
        PieceCounts counts,
        StockShare share,
        @Nullable String shortfall,
        @Nullable LocalDate ready,
        @Nullable Long daysLate,
        List<String> jobs,
        List<CutPieces> cutIn) {

    static OrderStatus of(OrderLine line, OrderRecords.Cut cut, Rules rules, Book book, Instant now) {
        String id = line.order().id();
        BookState contents = book.state();
        List<DetailedJob> work = new ArrayList<>();
        StockShare share = cut.share();
        long claimed = 0;
        long planned = 0;
        for (Claim claim : line.claimed().signum() > 0 ? book.claims() : List.<Claim>of()) {
            if (claim.cutting().job().orders().contains(id)) {
                work.add(claim.cutting());
                claimed += piecesOf(id, claim.cutting().job()) * claim.remaining();
                share = share.plus(StockShare.of(id, rules, claim.cutting().layout(), claim.remaining()), 1);
            }
        }
        for (OpenJobs.Entry entry : contents.jobs().ofOrder(id)) {
            work.add(entry.cutting().withStock(contents.planned(entry.cutting().stock())));
            planned += piecesOf(id, entry.job()) * entry.job().repeat();
            // A project is charged prices that were paid, and not the worth that the plan gives stock without one.
            Layout layout = entry.layout().stock().equals(entry.cutting().stock())
                    ? entry.layout()
                    : entry.cutting().layout();
            share = share.plus(StockShare.of(id, rules, layout, entry.job().repeat()), 1);
        }
        Shortfall shortfall = contents.shortOrders().contains(id) ? contents.shortfall(line) : null;
        boolean open = book.order(id).isPresent();
        LocalDate today = LocalDate.ofInstant(now, rules.timeZone());
        LocalDate lastCut =
                cut.pieces() == 0 ? null : LocalDate.ofInstant(Instant.ofEpochMilli(cut.at()), rules.timeZone());
        OptionalLong late = open
                ? CuttingDays.daysLate(
                        line, rules, shortfall, contents.daysLate().getOrDefault(id, 0L), now)
                : OptionalLong.empty();
        return new OrderStatus(
                rules.toBuilder().id(book.material()).build(),
                line.order(),
                line.cancelled() ? "cancelled" : open ? "open" : "finished",
                new PieceCounts(
                        cut.pieces(),
                        claimed,
                        planned,
                        shortfall == null ? 0 : missingPieces(line.order(), rules, shortfall)),
                share,
                shortfall == null ? null : shortfall.reason(),
                shortfall != null
                        ? null
                        : work.stream()
                                .map(cutting -> CuttingDays.dayOf(cutting, today))
                                .max(Comparator.naturalOrder())
                                .orElse(lastCut),
                late.isPresent() ? Long.valueOf(late.getAsLong()) : null,
                Stream.concat(
                                cut.jobs().stream().map(CutPieces::job),
                                work.stream().map(cutting -> cutting.job().id()))
                        .distinct()
                        .sorted(Comparator.comparing(String::length).thenComparing(Comparator.naturalOrder()))
                        .toList(),
                cut.jobs());
    }

    private static long piecesOf(String order, Job job) {
        long[] sum = {0};
        job.forEachPiece((piece, count) -> sum[0] += piece.order().equals(order) ? count : 0);
        return sum[0];
    }

    /** A coil order lacks an area, which counts as the fewest pieces that could make it up. */
    private static long missingPieces(Order order, Rules rules, Shortfall shortfall) {
        BigDecimal each = rules.kind() == Kind.COIL
                ? order.maxLength().multiply(order.shape().width())
                : BigDecimal.ONE;
        return shortfall
                .missing()
                .divide(each, 0, RoundingMode.CEILING)
                .min(BigDecimal.valueOf(Limits.QUANTITY))
                .longValue();
    }

    public String material() {
        return rules.id();
    }

    /** Those that its pieces were cut from. */
    public List<String> lots() {
        return cutIn.stream()
                .flatMap(cut -> Stream.ofNullable(cut.lot()))
                .distinct()
                .toList();
    }

    public boolean isCancelled() {
        return state.equals("cancelled");
    }

    public @Nullable LocalDate due() {
        Moment due = order.due();
        return due == null ? null : due.day(rules.timeZone());
    }

    Answers.ProjectOrder answer() {
        return new Answers.ProjectOrder(
                material(),
                order.id(),
                order.label(),
                state,
                counts.pieces(),
                counts,
                shortfall,
                due(),
                ready,
                daysLate,
                share.rounded(),
                jobs,
                lots());
    }
}
