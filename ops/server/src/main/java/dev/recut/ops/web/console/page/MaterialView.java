package dev.recut.ops.web.console.page;

import static java.util.Objects.requireNonNull;

import dev.recut.ingest.value.Names;
import dev.recut.ledger.book.BookState;
import dev.recut.ledger.book.Snapshot;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.entry.DetailedJob;
import dev.recut.ledger.entry.OrderLine;
import dev.recut.ledger.entry.PlanTotals;
import dev.recut.ledger.entry.StockLine;
import dev.recut.model.Decimals;
import dev.recut.model.Kind;
import dev.recut.model.Moment;
import dev.recut.model.Order;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Shortfall;
import dev.recut.model.Stock;
import dev.recut.ops.readmodel.CuttingDays;
import dev.recut.ops.readmodel.Grant;
import dev.recut.ops.readmodel.JobStory;
import dev.recut.ops.readmodel.RevisionSummary;
import dev.recut.ops.readmodel.WorkList;
import dev.recut.ops.report.JobCard;
import dev.recut.ops.report.Notation;
import dev.recut.ops.report.PrintScope;
import dev.recut.ops.report.VerifiedPlan;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A material at one moment, in the words and figures that pages show. */
public final class MaterialView {
    public final Snapshot snapshot;

    /** Newest first. */
    public final List<RevisionSummary> revisions;

    private final Map<String, Shortfall> shortfall = new HashMap<>();
    private final Map<String, Long> daysLate = new HashMap<>();

    public MaterialView(Snapshot snapshot, List<RevisionSummary> oldestFirst) {
        this.snapshot = snapshot;
        revisions = newestFirst(oldestFirst);
        snapshot.plan().shortfall().forEach(missing -> shortfall.put(missing.order(), missing));
        snapshot.late().forEach(late -> daysLate.put(late.order(), late.days()));
        Instant now = Instant.now();
        for (OrderLine line : snapshot.orders()) {
            String id = line.order().id();
            CuttingDays.daysLate(line, rules(), shortfall.get(id), daysLate.getOrDefault(id, 0L), now)
                    .ifPresent(days -> daysLate.put(id, days));
        }
    }

    public static <T> List<T> newestFirst(List<T> oldestFirst) {
        List<T> reversed = new ArrayList<>(oldestFirst);
        Collections.reverse(reversed);
        return reversed;
    }

    public static String yieldOf(PlanTotals totals) {
        return totals.stockMeasure() > 0 ? Notation.percent(totals.pieceMeasure() / totals.stockMeasure()) : "–";
    }

    public String id() {
        return snapshot.material();
    }

    public boolean isDefined() {
        return snapshot.problem() != null;
    }

    public Rules rules() {
        return problem().material();
    }

    public Notation notation() {
        return new Notation(rules());
    }

    public @Nullable RevisionSummary revision(long number) {
        return revisions.stream()
                .filter(each -> each.number() == number)
                .findFirst()
                .orElse(null);
    }

    public String gap() {
        Double bound = snapshot.plan().bound();
        return bound == null || snapshot.totals().jobs() == 0
                ? "–"
                : Notation.percent(snapshot.totals().gap(bound));
    }

    public String cutLength() {
        return notation()
                .cutLength(BigDecimal.valueOf(requireNonNull(snapshot.totals().cutLength())));
    }

    public long openOrders() {
        return snapshot.orders().stream().filter(line -> !line.cancelled()).count();
    }

    public List<JobCard> jobs() {
        return VerifiedPlan.of(snapshot, PrintScope.ALL).cards();
    }

    public String whyNoJobs() {
        Problem problem = problem();
        if (problem.orders().isEmpty()) {
            return "No order is waiting to be cut.";
        } else if (problem.stock().isEmpty()) {
            return "There is no stock to cut the orders from.";
        }
        return snapshot.settled() ? "None of the orders can be cut from this stock." : "The plan is being made.";
    }

    /** Those in trouble come first. */
    public List<OrderLine> orders(Filter filter) {
        BiPredicate<String, Shape> wanted = filter.within(rules());
        return snapshot.orders().stream()
                .filter(line -> wanted.test(
                        Notation.name(line.order()) + " "
                                + Objects.toString(line.order().project(), ""),
                        line.order().shape()))
                .sorted(Comparator.comparing((OrderLine line) -> !isInTrouble(line.order()))
                        .thenComparing(line -> line.order().id(), Names.NATURAL))
                .toList();
    }

    boolean isInTrouble(Order order) {
        return daysLate.containsKey(order.id()) || !lack(order).isEmpty();
    }

    /** How much of an order is short, and why. Empty if nothing is, or only until the solver has answered. */
    public String lack(Order order) {
        Shortfall missing = shortfall.get(order.id());
        return missing == null || missing.reason().equals(BookState.NOT_PLANNED_YET)
                ? ""
                : notation().amount(missing.missing()) + " short: " + missing.reason();
    }

    /** The latest revision that events have caused, if further solves have followed it. */
    public Optional<RevisionSummary> lastChange() {
        return revisions.stream()
                .filter(each -> each.causeCount() > 0)
                .findFirst()
                .filter(each -> each.number() < snapshot.revision());
    }

    public List<WorkList.ClaimedWork> claims() {
        return snapshot.claims().stream()
                .map(claim -> new WorkList.ClaimedWork(id(), claim))
                .toList();
    }

    /** Null unless it is late, by the clock. */
    public @Nullable Long daysLate(Order order) {
        return daysLate.get(order.id());
    }

    /** Without those that are short only until the solver has answered. */
    public long shortOrders() {
        return shortfall.values().stream()
                .filter(missing -> !missing.reason().equals(BookState.NOT_PLANNED_YET))
                .count();
    }

    public int lateOrders() {
        return daysLate.size();
    }

    /** What the list says of a line's date. */
    public String arrival(Stock line) {
        ZoneId zone = rules().timeZone();
        Moment date = line.availableAt();
        Optional<StockLine> ordered = snapshot.stock().stream()
                .filter(held -> held.isOnOrder() && held.stock().id().equals(line.id()))
                .findAny();
        return date == null || ordered.isEmpty()
                ? ""
                : (ordered.get().isOverdue(LocalDate.now(zone), zone) ? ", overdue since " : ", on order for ")
                        + date.day(zone);
    }

    /** Whether the plan's costs are money. */
    public boolean isPriced() {
        return problem().stock().stream().anyMatch(line -> line.hasPrice(rules().kind()));
    }

    /** Offcuts come last. */
    public List<Stock> stock(Filter filter) {
        BiPredicate<String, Shape> wanted = filter.within(rules());
        return snapshot.stock().stream()
                .map(line -> line.current(rules().kind()))
                .filter(line -> wanted.test(
                        String.join(" ", line.id(), Notation.marks(line), Objects.toString(line.reservedFor(), "")),
                        line.shape()))
                .sorted(Comparator.comparing((Stock line) -> line.parent() != null)
                        .thenComparing(Stock::id, Names.NATURAL))
                .toList();
    }

    /** How many pieces of a line the plan uses, or of a roll what length. */
    public String planned(Stock line) {
        BigDecimal used = snapshot.plan().jobs().stream()
                .filter(job -> job.stock().equals(line.id()))
                .map(job -> BigDecimal.valueOf(job.repeat())
                        .multiply(Objects.requireNonNullElse(job.length(), BigDecimal.ONE)))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        return rules().kind() == Kind.SHEETER ? notation().cutLength(used) : Decimals.text(used);
    }

    /** What is left to cut of a claim, as it was granted. */
    public static JobCard card(Claim claim) {
        return card(claim.cutting().withRepeat(claim.remaining()));
    }

    /** Of repeats that are no longer open, so that a pin says nothing. */
    public static JobCard card(DetailedJob cutting) {
        return new JobCard(
                cutting.rules(), cutting.withJob(cutting.job().withoutPin()).layout(), cutting.ordersById()::get);
    }

    /** Those that its open, claimed and cut repeats are of. */
    public static List<String> lots(JobStory job) {
        return Stream.of(
                        Stream.of(job.cutting()).filter(any -> job.open() > 0).map(DetailedJob::stock),
                        job.claims().stream().map(claim -> claim.cutting().stock()),
                        job.grants().stream()
                                .flatMap(grant -> grant.reports().stream())
                                .map(Grant.Report::stock))
                .flatMap(Function.identity())
                .flatMap(stock -> Stream.ofNullable(stock.lot()))
                .distinct()
                .toList();
    }

    private Problem problem() {
        return requireNonNull(snapshot.problem(), "the material is not defined");
    }
}
