package dev.recut.ops.readmodel;

import dev.recut.ledger.book.Book;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.entry.DetailedJob;
import dev.recut.ledger.event.Change;
import dev.recut.model.Stock;
import dev.recut.model.check.Layout;
import dev.recut.ops.export.LabelCode;
import dev.recut.ops.export.LabelledJob;
import dev.recut.ops.report.JobCard;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Which repeats of which jobs get labels, under the numbers that their {@link Grant grants} have or will have. */
final class JobLabels {
    private JobLabels() {}

    /** The open jobs, in cutting order. Empty if the material is not defined. */
    static Optional<List<LabelledJob>> ofPlan(MaterialHistory history) {
        Book book = history.book;
        return book.rules()
                .map(defined -> book.jobs().stream()
                        .map(job -> open(history, book.job(job.id()).orElseThrow()))
                        .toList());
    }

    /** Its open repeats, or if it has none, those that are claimed or cut. */
    static Optional<List<LabelledJob>> ofJob(MaterialHistory history, String job) {
        return history.book
                .job(job)
                .map(cutting -> List.of(open(history, cutting)))
                .or(() -> history.jobRecords
                        .kept(job)
                        .map(closed -> history.jobRecords.grants(job).stream()
                                .flatMap(grant -> granted(history, grant).stream())
                                .toList()));
    }

    /** With the id of a report, only what that has cut. */
    static Optional<List<LabelledJob>> ofClaim(MaterialHistory history, String claim) {
        return history.jobRecords
                .grant(claim)
                .map(grant -> granted(history, grant))
                .or(() -> history.jobRecords
                        .grantOfReport(claim)
                        .map(grant -> grant.reports().stream()
                                .filter(report -> report.id().equals(claim))
                                .map(report -> reported(history, grant, report))
                                .toList()));
    }

    private static LabelledJob open(MaterialHistory history, DetailedJob cutting) {
        return labelled(
                history,
                cutting,
                history.jobRecords.granted(cutting.job().id()) + 1,
                cutting.job().repeat(),
                null,
                Map.of());
    }

    /** All repeats of an open claim, and of a closed one those that were cut. */
    private static List<LabelledJob> granted(MaterialHistory history, Grant grant) {
        Optional<Claim> open = history.book.claim(grant.claim());
        if (open.isEmpty()) {
            return grant.reports().stream()
                    .map(report -> reported(history, grant, report))
                    .toList();
        }
        DetailedJob cutting = open.get().cutting();
        List<LabelledJob> runs = new ArrayList<>();
        long next = grant.first();
        for (Grant.Report report : grant.reports()) {
            addRun(history, cutting, next, report.first(), runs);
            runs.add(reported(history, grant, report));
            next = report.first() + report.repeats();
        }
        addRun(history, cutting, next, grant.first() + cutting.job().repeat(), runs);
        return runs;
    }

    private static void addRun(
            MaterialHistory history, DetailedJob cutting, long first, long end, List<LabelledJob> runs) {
        if (end > first) {
            runs.add(labelled(history, cutting, first, end - first, null, Map.of()));
        }
    }

    private static LabelledJob reported(MaterialHistory history, Grant grant, Grant.Report report) {
        Change.HalfCut halfCut = report.halfCut();
        DetailedJob cutting =
                history.jobRecords.layout(grant.job()).orElseThrow().from(report.stock());
        return labelled(
                history,
                cutting,
                report.first(),
                report.repeats(),
                halfCut == null
                        ? null
                        : new LabelledJob.HalfCut(
                                halfCut.finished().stream()
                                        .collect(Collectors.toMap(
                                                Change.Finished::order, Change.Finished::count, Long::sum)),
                                rests(history, report.id(), halfCut)),
                cutting.layout().offcuts().keySet().stream()
                        .collect(Collectors.toMap(id -> id, id -> asBooked(history, report, id))));
    }

    /** The id in the rack of what has an offcut's code. */
    static Optional<String> offcutId(MaterialHistory history, LabelCode code, Layout layout) {
        Grant.Report report = history.jobRecords
                .grantOf(code.jobId(), code.repeat())
                .flatMap(grant -> grant.reportOf(code.repeat()))
                .orElse(null);
        if (report == null) {
            return code.offcutId(layout);
        }
        Change.HalfCut halfCut = report.halfCut();
        return halfCut == null
                ? code.offcutId(layout).map(planned -> asBooked(history, report, planned))
                : rests(history, report.id(), halfCut).stream()
                        .skip(code.number() - 1L)
                        .findFirst()
                        .map(Stock::id);
    }

    /** An offcut whose id other stock has, such as one of another lot, is booked with a suffix. */
    private static String asBooked(MaterialHistory history, Grant.Report report, String planned) {
        return history.jobRecords.report(report.id()).stream()
                .flatMap(cut -> cut.offcuts().stream())
                .filter(id -> id.equals(planned) || id.startsWith(planned + "."))
                .min(Comparator.naturalOrder())
                .orElse(planned);
    }

    private static List<Stock> rests(MaterialHistory history, String report, Change.HalfCut halfCut) {
        List<Stock> booked = history.jobRecords.report(report).stream()
                .flatMap(cut -> cut.offcuts().stream())
                .flatMap(id -> history.stockRecords.offcut(id).stream())
                .map(StockRecords.Booked::stock)
                .toList();
        return halfCut.rests().stream()
                .flatMap(rest -> booked.stream()
                        .filter(line -> line.shape().equals(rest))
                        .limit(1))
                .toList();
    }

    private static LabelledJob labelled(
            MaterialHistory history,
            DetailedJob cutting,
            long first,
            long repeats,
            LabelledJob.@Nullable HalfCut halfCut,
            Map<String, String> booked) {
        var card = new JobCard(cutting.rules(), cutting.withRepeat(repeats).layout(), cutting.ordersById()::get);
        return new LabelledJob(card, LabelCode.tag(history.book.material()), first, halfCut, booked);
    }
}
