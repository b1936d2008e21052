package dev.recut.ops.tools.bench.stream;

import dev.recut.ledger.book.Book;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Event;
import dev.recut.model.Job;
import dev.recut.model.Moment;
import dev.recut.model.Order;
import dev.recut.ops.BadInput;
import dev.recut.ops.readmodel.EventOutcome;
import dev.recut.ops.readmodel.ReadModel;
import dev.recut.ops.readmodel.Sent;
import dev.recut.ops.runtime.Installation;
import dev.recut.ops.runtime.ProcessRole;
import dev.recut.ops.tools.bench.books.ShopWeeks;
import dev.recut.solver.SolveOptions;
import dev.recut.solver.Solver;
import java.io.IOException;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeoutException;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code recut bench weeks}. */
@Command(
        name = "weeks",
        description =
                "The stock that shops use over three weeks through the stream, against a plan that knew all orders.")
public final class WeeksBench implements Callable<Integer> {
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(1);
    private static final Duration HINDSIGHT = Duration.ofSeconds(3);

    @Spec
    CommandSpec spec;

    @Option(names = "--shops", paramLabel = "N", description = "Cabinet shops, and as many window makers (default: 4).")
    int shops = 4;

    @Option(names = "--seed", paramLabel = "N", description = "Picks the first shop's orders (default: 1).")
    long seed = 1;

    /** Pieces of stock: cut, in the plan of hindsight, announced before a morning's orders, and still the same after them. */
    private static final class Tally {
        long cut;
        long hindsight;
        long announced;
        long kept;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (shops < 1) {
            throw new BadInput("--shops takes a number from 1 up.");
        }
        LocalDate monday = LocalDate.now(ZoneOffset.UTC).with(TemporalAdjusters.next(DayOfWeek.MONDAY));
        RunningPlanner.measure(
                installation -> {
                    measure(installation, "cabinets", shop -> ShopWeeks.ofCabinets(monday, shop));
                    measure(installation, "windows", shop -> ShopWeeks.ofWindows(monday, shop));
                },
                ProcessRole.values());
        return 0;
    }

    private void measure(Installation installation, String trade, LongFunction<ShopWeeks> generator)
            throws IOException {
        Tally tally = new Tally();
        for (long shop = seed; shop < seed + shops; shop++) {
            ShopWeeks weeks = generator.apply(shop);
            new Shop(installation, trade + "-" + shop, tally).play(weeks);
            tally.hindsight += repeats(Solver.solve(weeks.inHindsight(), SolveOptions.within(HINDSIGHT))
                    .plan()
                    .jobs());
        }
        spec.commandLine()
                .getOut()
                .printf(
                        Locale.ROOT,
                        "%-8s %d pieces of stock, %.1f%% above the %d of hindsight; a morning's orders keep %.0f%% of the plan%n",
                        trade,
                        tally.cut,
                        100.0 * (double) (tally.cut - tally.hindsight) / (double) tally.hindsight,
                        tally.hindsight,
                        100.0 * (double) tally.kept / (double) tally.announced);
    }

    private static long repeats(List<Job> jobs) {
        return jobs.stream().mapToLong(Job::repeat).sum();
    }

    /** Each morning it sends its new orders, and then cuts the jobs that have a piece due that day. */
    private record Shop(Installation installation, String material, Tally tally) {
        void play(ShopWeeks weeks) throws IOException {
            send(List.of(
                    event(new Change.MaterialDefined(weeks.rules())),
                    event(new Change.StockReceived(weeks.stock(), true))));
            Set<String> due = new HashSet<>();
            for (Map.Entry<LocalDate, List<Order>> day : weeks.days().entrySet()) {
                List<Job> announced = jobs();
                send(day.getValue().stream()
                        .map(order -> event(new Change.OrderPlaced(order)))
                        .toList());
                if (!day.getValue().isEmpty()) {
                    Map<Job, Long> now = jobs().stream().collect(Collectors.toMap(Job::cuts, Job::repeat, Long::sum));
                    announced.forEach(job -> tally.kept += Math.min(job.repeat(), now.getOrDefault(job.cuts(), 0L)));
                    tally.announced += repeats(announced);
                }
                weeks.inOrder()
                        .filter(order -> Moment.of(day.getKey()).equals(order.due()))
                        .forEach(order -> due.add(order.id()));
                cut(due);
            }
        }

        /** A claim fails if its job has just been replaced, so it goes on until no such job is left. */
        private void cut(Set<String> due) throws IOException {
            for (List<Job> jobs = jobs(due); !jobs.isEmpty(); jobs = jobs(due)) {
                List<Event> claims = jobs.stream()
                        .map(job -> event(new Change.JobClaimed(job.id(), "saw", job.repeat(), List.of(), null)))
                        .toList();
                List<EventOutcome> outcomes = send(claims);
                List<Event> reports = new ArrayList<>();
                for (int at = 0; at < jobs.size(); at++) {
                    if (!outcomes.get(at).isDenied()) {
                        tally.cut += jobs.get(at).repeat();
                        reports.add(event(
                                new Change.JobCompleted(claims.get(at).eventId(), null, List.of(), List.of(), null)));
                    }
                }
                send(reports);
            }
        }

        private List<Job> jobs(Set<String> orders) {
            return jobs().stream()
                    .filter(job -> !Collections.disjoint(job.orders(), orders))
                    .toList();
        }

        private List<Job> jobs() {
            return model().ask(material, Book::jobs).orElseThrow();
        }

        /** Returns once a solve has answered them. */
        private List<EventOutcome> send(List<Event> events) throws IOException {
            installation.sender().send(events);
            try {
                List<EventOutcome> outcomes = model().awaitOutcomes(Sent.events(events), LONGEST_WAIT);
                if (!model().await(
                                () -> model().ask(material, Book::unansweredChanges)
                                                .orElseThrow()
                                        == 0,
                                LONGEST_WAIT)) {
                    throw new TimeoutException("no solve came");
                }
                return outcomes;
            } catch (TimeoutException late) {
                throw new IOException(
                        "The planner did not answer in a minute. Run it again with RECUT_LOG=stderr.", late);
            }
        }

        private Event event(Change change) {
            return Event.of(UUID.randomUUID().toString(), material, change);
        }

        private ReadModel model() {
            return installation.readModel().orElseThrow();
        }
    }
}
