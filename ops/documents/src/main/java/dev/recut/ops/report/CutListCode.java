package dev.recut.ops.report;

import dev.recut.ledger.book.Snapshot;
import dev.recut.model.Job;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What a printed cut list's barcode says: {@code TAG.0.REVISION.EVENTS.SCOPE.JOBS.CHECK}. That finds its jobs in the journal, so
 * printing stores nothing. Like a label's code, it has only digits and points.
 *
 * @param tag stands for the material
 * @param events how many the material had handled
 * @param scope twice the number of its machine in the rules, from 1, or 0 for all; and 1 more if it has only pinned jobs
 * @param jobs how many it has, from the first of that scope
 * @param check three digits that follow from the jobs, against a slip of the finger
 */
public record CutListCode(String tag, long revision, long events, int scope, int jobs, String check) {
    private static final Pattern FORM =
            Pattern.compile("(\\d{8})\\.0\\.(\\d{1,18})\\.(\\d{1,18})\\.(\\d{1,3})\\.(\\d{1,9})\\.(\\d{3})");

    static CutListCode of(Snapshot book, Rules rules, PrintScope printed, List<Job> jobs) {
        int machine = printed.machine() == null ? 0 : rules.machines().indexOf(printed.machine()) + 1;
        return new CutListCode(
                Barcodes.tag(book.material()),
                book.revision(),
                book.events(),
                2 * machine + (printed.pinnedOnly() ? 1 : 0),
                jobs.size(),
                check(jobs));
    }

    /** Empty if the text is no such code. */
    public static Optional<CutListCode> parse(String text) {
        Matcher parts = FORM.matcher(text.strip());
        return parts.matches()
                ? Optional.of(new CutListCode(
                        parts.group(1),
                        Long.parseLong(parts.group(2)),
                        Long.parseLong(parts.group(3)),
                        Integer.parseInt(parts.group(4)),
                        Integer.parseInt(parts.group(5)),
                        parts.group(6)))
                : Optional.empty();
    }

    public String text() {
        return tag + ".0." + revision + "." + events + "." + scope + "." + jobs + "." + check;
    }

    /** The jobs that were printed, from the book as it was then. Empty if no list of that book has this code. */
    public Optional<List<JobCard>> cardsIn(Snapshot then) {
        Problem problem = then.problem();
        if (problem == null || scope / 2 > problem.material().machines().size()) {
            return Optional.empty();
        }
        String machine = scope < 2 ? null : problem.material().machines().get(scope / 2 - 1);
        List<JobCard> cards =
                VerifiedPlan.of(then, new PrintScope(machine, null, Long.MAX_VALUE, scope % 2 == 1)).cards().stream()
                        .limit(jobs)
                        .toList();
        return Optional.of(cards)
                .filter(found -> jobs > 0
                        && found.size() == jobs
                        && check.equals(check(found.stream().map(JobCard::job).toList())));
    }

    private static String check(List<Job> jobs) {
        return Barcodes.tag(jobs.stream()
                        .map(job -> job.id() + " " + job.repeat() + " " + job.stock())
                        .collect(Collectors.joining("\n")))
                .substring(5);
    }
}
