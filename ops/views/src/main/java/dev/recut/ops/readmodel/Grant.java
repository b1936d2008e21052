package dev.recut.ops.readmodel;

import dev.recut.ledger.event.Change;
import dev.recut.model.Stock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The repeats of a job that one claim was granted, and which of them are reported as cut. A job's repeats are numbered
 * from 1 in the order of their grants, and a number is never used twice.
 *
 * @param cutter who has the claim, or had it last
 * @param stock as it was granted
 * @param reports those that stand, by their first repeat
 */
public record Grant(
        String claim, String job, String cutter, long first, long repeats, Stock stock, List<Report> reports) {
    /** Repeats that one event has reported, at a moment in epoch milliseconds, as cut from this stock. */
    public record Report(
            String id,
            String cutter,
            long at,
            long first,
            long repeats,
            List<Change.Spoiled> spoiled,
            Change.@Nullable HalfCut halfCut,
            Stock stock) {
        /** Whether an order's piece was finished. Of stock that was left half cut, those are its first in cutting order. */
        boolean yields(String order, long number) {
            return halfCut == null
                    || number
                            <= halfCut.finished().stream()
                                    .filter(each -> each.order().equals(order))
                                    .mapToLong(Change.Finished::count)
                                    .sum();
        }
    }

    Grant withCutter(String next) {
        return new Grant(claim, job, next, first, repeats, stock, reports);
    }

    /** A report takes the lowest numbers that are free, which after a reversal may lie between those of others. */
    Grant with(String id, Change.JobCompleted event, long count, Stock cut, long at) {
        List<Report> all = new ArrayList<>();
        long next = first;
        long left = count;
        for (int index = 0; index <= reports.size(); index++) {
            long taken = Math.min(left, (index < reports.size() ? reports.get(index).first : first + repeats) - next);
            if (taken > 0) {
                all.add(new Report(id, cutter, at, next, taken, event.spoiled(), event.halfCut(), cut));
                left -= taken;
            }
            if (index < reports.size()) {
                Report standing = reports.get(index);
                all.add(standing);
                next = standing.first + standing.repeats;
            }
        }
        return new Grant(claim, job, cutter, first, repeats, stock, all);
    }

    Grant without(String report) {
        return new Grant(
                claim,
                job,
                cutter,
                first,
                repeats,
                stock,
                reports.stream().filter(each -> !each.id.equals(report)).toList());
    }

    public Optional<Report> reportOf(long repeat) {
        return reports.stream()
                .filter(report -> repeat >= report.first && repeat < report.first + report.repeats)
                .findAny();
    }

    public long cut() {
        return reports.stream().mapToLong(Report::repeats).sum();
    }
}
