package dev.recut.ops.purchase;

import dev.recut.ledger.book.Snapshot;
import dev.recut.ledger.entry.StockLine;
import dev.recut.model.Problem;
import dev.recut.model.Shortfall;
import dev.recut.model.Stock;
import dev.recut.ops.readmodel.ReadModel;
import dev.recut.solver.SolveOptions;
import dev.recut.stream.journal.HashChain;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The purchases of all materials, each solved once for a state of its book. Solves take turns on one thread, so that they
 * leave the other cores to the plans. Safe for any thread.
 */
public final class Purchasing {
    private static final Duration LIMIT = Duration.ofSeconds(1);
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);

    /** After solving for a page it rests so many times as long, so pages take at most a fifth of a core. */
    private static final int REST = 4;

    /**
     * What a page shows.
     *
     * @param pending the materials whose purchases are missing from the list, or are those of an earlier state
     */
    public record Shown(List<Purchases> purchases, List<String> pending) {}

    /** All that a material's purchases depend on. Most decisions, such as a report of cutting, leave it as it was. */
    private record Question(Problem problem, List<Shortfall> shortfall, List<Stock> known) {}

    /** {@code entry} is the journal's latest for which it is known to hold. */
    private record Answer(long entry, Question question, Purchases purchases) {}

    private final ReadModel model;
    private final Map<String, Answer> answers = new ConcurrentHashMap<>();
    private final Map<String, Long> solvedAt = new ConcurrentHashMap<>();
    private final ReentrantLock turn = new ReentrantLock(true);
    private volatile long restsUntil = System.nanoTime();

    public Purchasing(ReadModel model) {
        this.model = model;
    }

    /**
     * For the books as they stand. New orders get a moment to be planned first.
     *
     * @throws TimeoutException if others are keeping the solver busy
     */
    public List<Purchases> current() throws TimeoutException {
        awaitPlans();
        if (!awaitTurn()) {
            throw new TimeoutException("Too many requests for purchases are waiting. Try again in a moment.");
        }
        try {
            return solveAll();
        } finally {
            turn.unlock();
        }
    }

    /** The same for a caller that is the only one. */
    public List<Purchases> alone() {
        awaitPlans();
        return solveAll();
    }

    private void awaitPlans() {
        model.await(() -> model.materials().stream().noneMatch(this::awaitsPlan), LONGEST_WAIT.dividedBy(2));
    }

    private List<Purchases> solveAll() {
        List<String> materials = model.materials();
        materials.forEach(material -> update(material, true));
        return answers(materials);
    }

    /** What is known, after solving for about a second if its turn and rest allow. */
    public Shown shown() {
        long start = System.nanoTime();
        boolean solves = start - restsUntil >= 0 && turn.tryLock();
        try {
            List<String> materials = model.materials();
            List<String> pending = new ArrayList<>();
            // Those that have waited longest go first, or a busy material would take every turn.
            for (String material : materials.stream()
                    .sorted(Comparator.comparing(id -> solvedAt.getOrDefault(id, 0L)))
                    .toList()) {
                if (!update(material, solves && System.nanoTime() - start < LIMIT.toNanos() && !awaitsPlan(material))) {
                    pending.add(material);
                }
            }
            return new Shown(answers(materials), pending.stream().sorted().toList());
        } finally {
            if (solves) {
                long end = System.nanoTime();
                restsUntil = end + REST * (end - start);
                turn.unlock();
            }
        }
    }

    private boolean awaitTurn() {
        try {
            return turn.tryLock(LONGEST_WAIT.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private boolean awaitsPlan(String material) {
        return model.isShort(material)
                && model.snapshot(material).filter(Snapshot::awaitsPlan).isPresent();
    }

    /** Says whether the material's answer is now current. */
    private boolean update(String material, boolean maySolve) {
        if (!model.isShort(material)) {
            answers.remove(material);
            return true;
        }
        long entry = model.head(material).map(HashChain::sequence).orElse(0L);
        Answer old = answers.get(material);
        if (old != null && old.entry == entry) {
            return true;
        }
        Snapshot snapshot = model.snapshot(material).orElse(null);
        Problem problem = snapshot == null ? null : snapshot.problem();
        if (snapshot == null || problem == null) {
            answers.remove(material);
            return true;
        }
        Problem held = problem.withPinned(snapshot.plan().jobs().stream()
                .filter(job -> job.pinned() || snapshot.frozen().contains(job.id()))
                .map(job -> job.withoutPin().on(null, null))
                .toList());
        var question = new Question(held.withNow(null), snapshot.plan().shortfall(), known(snapshot));
        if (old != null && old.question.equals(question)) {
            answers.replace(material, old, new Answer(entry, question, old.purchases));
            return true;
        } else if (maySolve) {
            SolveOptions options =
                    SolveOptions.within(LIMIT).forCostAlone().withThreads(1).withPatience(LIMIT.dividedBy(2));
            answers.put(
                    material,
                    new Answer(entry, question, PurchasePlanning.of(held, snapshot.plan(), question.known, options)));
            solvedAt.put(material, System.currentTimeMillis());
        }
        return maySolve;
    }

    /** Only the latest names are remembered, and the lots of one kind of goods can fill that list. So the rack's other goods follow. */
    private List<Stock> known(Snapshot book) {
        List<Stock> delivered = model.histories().deliveredStock(book.material());
        Function<Stock, List<Object>> goods = line -> Arrays.asList(
                StockLine.withoutAmount(
                                line,
                                Objects.requireNonNull(book.problem())
                                        .material()
                                        .kind())
                        .shape(),
                line.grade(),
                line.defects().isEmpty());
        Set<List<Object>> remembered = delivered.stream().map(goods).collect(Collectors.toSet());
        return Stream.concat(
                        delivered.stream(),
                        book.stock().stream()
                                .map(StockLine::stock)
                                .filter(line -> line.parent() == null && !remembered.contains(goods.apply(line))))
                .toList();
    }

    private List<Purchases> answers(List<String> materials) {
        return materials.stream()
                .map(answers::get)
                .filter(Objects::nonNull)
                .map(Answer::purchases)
                .filter(purchases -> !purchases.isEmpty())
                .toList();
    }
}
