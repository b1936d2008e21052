package dev.recut.ops.quote;

import static java.util.Objects.requireNonNull;

import dev.recut.ingest.table.InputFile;
import dev.recut.ledger.allotment.DueDateScheduling;
import dev.recut.ledger.allotment.TimeRequest;
import dev.recut.ledger.allotment.Work;
import dev.recut.ledger.book.Book;
import dev.recut.ledger.book.MachineTime;
import dev.recut.ledger.entry.DetailedJob;
import dev.recut.ledger.proposal.QuotedPlan;
import dev.recut.ledger.proposal.Rescheduling;
import dev.recut.model.Fault;
import dev.recut.model.Job;
import dev.recut.model.Limits;
import dev.recut.model.Machine;
import dev.recut.model.Order;
import dev.recut.ops.kafka.EventSender;
import dev.recut.ops.readmodel.CuttingDays;
import dev.recut.ops.readmodel.LateOnMachine;
import dev.recut.ops.readmodel.ReadModel;
import dev.recut.ops.readmodel.ScheduledMaterial;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Plans proposed orders as the solvers and then the allotter would, on copies of the live books. It places nothing, but tells each
 * ledger of the plan that it found, which takes effect if the orders are then placed.
 */
public final class QuotePlanning {
    /** The id of a proposed order that has none. */
    public static final String UNNAMED = "quote";

    private static final Logger LOG = LoggerFactory.getLogger(QuotePlanning.class);
    private static final Duration LIMIT = Duration.ofSeconds(1);
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);
    private static final int MOST_MATERIALS = 50;

    /** Quotes take turns, so that they leave the other cores to the plans. */
    private static final Semaphore TURN = new Semaphore(1, true);

    private final ReadModel model;
    private final EventSender sender;

    public QuotePlanning(ReadModel model, EventSender sender) {
        this.model = model;
        this.sender = sender;
    }

    /**
     * Quotes orders, by their materials.
     *
     * @throws InvalidInputException if a material is not defined, or an order does not suit its own
     * @throws TimeoutException if too many quotes are waiting, or a material has yet to hear of its machines
     */
    public ListQuote quote(Map<String, List<Order>> orders) throws TimeoutException {
        if (orders.isEmpty()
                || orders.size() > MOST_MATERIALS
                || orders.values().stream().anyMatch(list -> list.size() > Limits.ORDERS)) {
            throw InputFile.refusal(
                    "",
                    "A quote takes from 1 to " + Limits.ORDERS + " orders for each of up to " + MOST_MATERIALS
                            + " materials.");
        } else if (!model.await(
                () -> orders.keySet().stream()
                        .allMatch(id ->
                                model.ask(id, QuotePlanning::knowsItsMachines).orElse(true)),
                LONGEST_WAIT)) {
            throw new TimeoutException("A material has not been given its machines' time yet. Try again in a moment.");
        } else if (!awaitTurn()) {
            throw new TimeoutException("Too many quotes are waiting. Try again in a moment.");
        }
        try {
            return plan(new TreeMap<>(orders), Instant.now());
        } finally {
            TURN.release();
        }
    }

    /** Until the allotter has answered, they would seem to have no time. */
    private static boolean knowsItsMachines(Book book) {
        MachineTime time = book.state().time();
        return time.allotment().covers(time.named());
    }

    private static boolean awaitTurn() {
        try {
            return TURN.tryAcquire(LONGEST_WAIT.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private ListQuote plan(Map<String, List<Order>> orders, Instant now) {
        List<MaterialQuote> parts = new ArrayList<>();
        orders.forEach((id, proposed) -> parts.add(copy(id, proposed, now, false)));
        Map<String, TimeRequest> requests = new TreeMap<>();
        Map<String, List<DetailedJob>> asPlanned = new TreeMap<>();
        boolean settled = parts.stream().allMatch(part -> part.settled);
        List<String> used = parts.stream()
                .flatMap(part -> part.scheduled.stream())
                .flatMap(own -> own.rules().machines().stream())
                .toList();
        if (!used.isEmpty()) {
            for (ScheduledMaterial each : model.scheduledMaterials()) {
                requests.put(each.id(), each.time());
                asPlanned.put(each.id(), each.jobs());
                settled &= each.settled()
                        || Collections.disjoint(used, each.rules().machines());
            }
        }
        Map<String, List<DetailedJob>> asQuoted = new TreeMap<>(asPlanned);
        Map<String, MaterialQuote.Solved> solved = new TreeMap<>();
        for (MaterialQuote part : parts) {
            Duration limit = Collections.min(List.of(LIMIT, LONGEST_WAIT.dividedBy(parts.size())));
            MaterialQuote.Solved one = part.solve(limit);
            if (!one.suffices()) {
                one = copy(part.material, requireNonNull(orders.get(part.material)), now, true)
                        .solve(limit);
            }
            solved.put(part.material, one);
            asPlanned.put(part.material, one.asPlanned);
            asQuoted.put(part.material, one.asQuoted);
            part.scheduled.ifPresent(own -> requests.put(part.material, own.time()));
            settled &= tell(part.material, one.plan());
        }
        requests.values()
                .removeIf(request ->
                        request.machines().isEmpty() && request.taken().isEmpty());
        allot(asQuoted, requests, now);
        Map<String, Machine> machines = model.machines();
        List<ListQuote.QuotedMaterial> answers = solved.entrySet().stream()
                .map(each -> each.getValue().answer(requireNonNull(asQuoted.get(each.getKey())), machines))
                .toList();
        boolean whole = answers.stream().allMatch(answer -> answer.ready() != null);
        return new ListQuote(
                settled,
                whole
                        ? Collections.max(answers.stream()
                                .flatMap(answer -> Stream.ofNullable(answer.ready()))
                                .toList())
                        : null,
                answers.stream()
                        .map(ListQuote.QuotedMaterial::costs)
                        .reduce(ListQuote.QuoteCosts::plus)
                        .orElseThrow(),
                answers,
                delays(asPlanned, asQuoted, now));
    }

    private MaterialQuote copy(String material, List<Order> proposed, Instant now, boolean whole) {
        return model.ask(
                        material,
                        book -> book.rules().isEmpty()
                                ? null
                                : new MaterialQuote(
                                        book, book.settled() && !model.lacksChanges(book), proposed, now, whole))
                .orElseThrow(() ->
                        InputFile.refusal("material", Fault.quote(material) + " is not defined. Check its spelling."));
    }

    /** False if the ledger will not know of the plan, and so may find another. */
    private boolean tell(String material, QuotedPlan plan) {
        try {
            sender.send(material, plan);
            return true;
        } catch (IOException refused) {
            LOG.warn("The planner was not told of a quote's plan: {}", refused.getMessage());
            return false;
        }
    }

    /** Moves the jobs of all materials as the allotter would. */
    private void allot(Map<String, List<DetailedJob>> jobs, Map<String, TimeRequest> known, Instant now) {
        List<TimeRequest> requests = known.values().stream()
                .map(request -> request.withWork(requireNonNull(jobs.get(request.material())).stream()
                        .filter(cutting -> cutting.job().machine() != null)
                        .map(cutting -> Work.of(cutting, LocalDate.ofInstant(now, request.zone())))
                        .toList()))
                .toList();
        DueDateScheduling schedule = DueDateScheduling.share(model.machines().values(), requests, now);
        for (TimeRequest request : requests) {
            Map<String, DetailedJob> byId = new LinkedHashMap<>();
            requireNonNull(jobs.get(request.material()))
                    .forEach(cutting -> byId.put(cutting.job().id(), cutting));
            List<Job> moved = Rescheduling.moved(
                    byId.values().stream().map(DetailedJob::job).toList(), schedule.moves(request));
            jobs.put(
                    request.material(),
                    moved.stream()
                            .map(job -> requireNonNull(byId.get(job.id())).withJob(job))
                            .toList());
        }
    }

    private static List<ListQuote.Delay> delays(
            Map<String, List<DetailedJob>> asPlanned, Map<String, List<DetailedJob>> asQuoted, Instant now) {
        List<ListQuote.Delay> late = new ArrayList<>();
        asQuoted.forEach((id, quoted) -> {
            Map<String, Long> before = daysLate(id, requireNonNull(asPlanned.get(id)), now);
            daysLate(id, quoted, now)
                    .forEach((order, days) ->
                            late.add(new ListQuote.Delay(id, order, days, before.getOrDefault(order, 0L))));
        });
        late.removeIf(delay -> delay.days() <= delay.daysBefore());
        return late;
    }

    private static Map<String, Long> daysLate(String material, List<DetailedJob> jobs, Instant now) {
        Map<String, Long> days = new TreeMap<>();
        for (DetailedJob cutting : jobs) {
            LocalDate today = LocalDate.ofInstant(now, cutting.rules().timeZone());
            DetailedJob dated =
                    cutting.withJob(cutting.job().on(cutting.job().machine(), CuttingDays.dayOf(cutting, today)));
            LateOnMachine.of(material, dated).forEach(late -> days.merge(late.order(), late.days(), Math::max));
        }
        return days;
    }
}
