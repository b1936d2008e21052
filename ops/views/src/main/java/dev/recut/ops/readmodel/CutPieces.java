package dev.recut.ops.readmodel;

import dev.recut.ingest.value.Names;
import dev.recut.ledger.book.Book;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.entry.Completion;
import dev.recut.ledger.event.Change;
import dev.recut.model.Stock;
import dev.recut.model.definition.Defined;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The pieces of one order that a job has yielded from one stock line.
 *
 * @param lot null for stock that has none
 * @param count the good ones
 * @param spoiled those that were reported as spoiled when they were cut
 * @param at of the latest report
 */
@Defined
public record CutPieces(
        @Defined.Stated @Nullable String lot,
        String material,
        String order,
        @Defined.Stated @Nullable String project,
        String job,
        String stock,
        long count,
        long spoiled,
        String cutter,
        Instant at) {
    /** Those of a report that the book is about to apply. */
    public static List<CutPieces> of(Change.JobCompleted report, Book book, Instant at) {
        Claim claim = book.state().claimAsCut(report);
        Completion done = new Completion(claim, report);
        Stock stock = claim.cutting().stock();
        return claim.cutting().orders().stream()
                .filter(order -> done.cut(order.id()).signum() > 0)
                .map(order -> new CutPieces(
                        stock.lot(),
                        book.material(),
                        order.id(),
                        book.state().order(order.id()).order().project(),
                        claim.cutting().job().id(),
                        stock.id(),
                        done.goodPieces(order.id()),
                        done.spoiledPieces(order.id()),
                        claim.cutter(),
                        at))
                .toList();
    }

    /** Joins those that differ only in their counts and times. They come by material and order, and then the earliest first. */
    public static List<CutPieces> joined(Collection<CutPieces> reported) {
        Map<List<Object>, CutPieces> joined = new LinkedHashMap<>();
        reported.stream()
                .sorted(Comparator.comparing(CutPieces::material)
                        .thenComparing(CutPieces::order, Names.NATURAL)
                        .thenComparing(CutPieces::at))
                .forEach(next -> joined.merge(
                        Arrays.asList(next.lot, next.material, next.order, next.job, next.stock, next.cutter),
                        next,
                        CutPieces::plus));
        return List.copyOf(joined.values());
    }

    private CutPieces plus(CutPieces later) {
        return new CutPieces(
                lot,
                material,
                order,
                project,
                job,
                stock,
                count + later.count,
                spoiled + later.spoiled,
                cutter,
                later.at);
    }

    public CutPieces forProject(@Nullable String name) {
        return new CutPieces(lot, material, order, name, job, stock, count, spoiled, cutter, at);
    }
}
