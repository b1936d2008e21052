package dev.recut.ledger.decide;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recut.ledger.book.Snapshot;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.entry.Completion;
import dev.recut.ledger.entry.OrderLine;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Event;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.Moment;
import dev.recut.model.Order;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.model.Validation;
import dev.recut.model.check.Layout;
import dev.recut.model.check.Verifier;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Barrages of random events, solver answers that come late, and restarts, for every kind of material. */
class LedgerPropertyTest {
    @Property(tries = 25, seed = "20270104", shrinking = net.jqwik.api.ShrinkingMode.OFF)
    void thePlanCanAlwaysBeCutAndNothingIsCountedTwice(@ForAll Kind kind, @ForAll long seed) {
        Barrage barrage = new Barrage(kind, seed);
        for (int step = 0; step < 400; step++) {
            barrage.step();
            barrage.check();
        }
        assertThat(barrage.bench.replayed().snapshot()).isEqualTo(barrage.bench.snapshot());
        assertThat(barrage.granted).isPositive();
    }

    private record Reported(Claim claim, Change.JobCompleted completion, List<Fact> facts) {}

    /** Keeps its own account of stock and pieces, from the events that were accepted. */
    private static final class Barrage {
        final TestLedger bench = new TestLedger();
        final Kind kind;
        final Random random;
        final List<Event> sent = new ArrayList<>();
        final Map<String, BigDecimal> good = new HashMap<>();
        final Set<String> closedJobs = new HashSet<>();
        final Map<String, Job> knownJobs = new TreeMap<>();
        final Map<String, Reported> reports = new TreeMap<>();
        BigDecimal held = BigDecimal.ZERO;
        long revision;
        int granted;

        Barrage(Kind kind, long seed) {
            this.kind = kind;
            this.random = new Random(seed);
            send(new Change.MaterialDefined(rules()));
        }

        void step() {
            Snapshot now = bench.snapshot();
            String order = "o" + random.nextInt(12);
            String stock = "s" + random.nextInt(4);
            Long repeat = random.nextBoolean() ? null : Long.valueOf(1L + random.nextInt(2));
            switch (random.nextInt(32)) {
                case 0, 1, 2 -> send(new Change.OrderPlaced(order(order)));
                case 3 -> send(new Change.OrderCancelled(order));
                case 4, 5 ->
                    send(new Change.StockReceived(
                            stock(stock, 0).toBuilder()
                                    .lot(lot())
                                    .cost(random.nextBoolean() ? null : BigDecimal.valueOf(5L + random.nextInt(3)))
                                    .build(),
                            false,
                            random.nextBoolean()));
                case 6 ->
                    send(
                            random.nextBoolean()
                                    ? new Change.StockCounted(
                                            pick(now.problem().stock())
                                                    .filter(line -> line.parent() != null)
                                                    .map(Stock::id)
                                                    .orElse(stock),
                                            random.nextInt(4))
                                    : new Change.StockWithdrawn(stock, repeat));
                case 7 ->
                    send(
                            random.nextInt(3) == 0
                                    ? new Change.MaterialDefined(rules())
                                    : new Change.StockAmended(stock(stock, random.nextInt(2) * 50)));
                case 8, 9, 10 ->
                    pick(now.plan().jobs()).ifPresent(job -> send(new Change.JobClaimed(job.id(), "saw", repeat)));
                case 11, 12 ->
                    pick(now.claims())
                            .ifPresent(claim -> send(new Change.JobCompleted(
                                    claim.id(),
                                    repeat,
                                    List.of(new Change.Spoiled(
                                            claim.cutting().orders().get(0).id(), random.nextInt(2))))));
                case 13 ->
                    pick(now.claims())
                            .ifPresent(claim -> send(
                                    random.nextInt(3) == 0
                                            ? new Change.ClaimHandedOver(claim.id(), "night")
                                            : new Change.JobReleased(claim.id(), random.nextInt(2))));
                case 22 -> pick(now.claims()).ifPresent(claim -> send(unusualReport(claim)));
                case 23 ->
                    send(new Change.PiecesSpoiled(order, 1, kind == Kind.COIL ? BigDecimal.valueOf(200) : null, null));
                case 20, 21 -> pick(List.copyOf(reports.keySet())).ifPresent(id -> send(new Change.ReportReversed(id)));
                case 24, 25 ->
                    pick(now.plan().jobs())
                            .ifPresent(job -> send(new Change.JobPinned(
                                    job.id(), repeat, null, null, null, null, random.nextBoolean())));
                case 26 -> pick(now.problem().pinned()).ifPresent(job -> send(new Change.JobUnpinned(job.id())));
                case 27 ->
                    pick(List.copyOf(knownJobs.values()))
                            .ifPresent(job -> send(Change.JobPinned.byHand(
                                    job,
                                    random.nextBoolean()
                                            ? null
                                            : pick(now.plan().jobs())
                                                    .map(Job::id)
                                                    .orElse(null))));
                case 28 ->
                    send(pick(now.blockedLots())
                            .<Change>map(Change.LotUnblocked::new)
                            .orElseGet(() -> new Change.LotBlocked(lot(), null)));
                case 29 -> send(new Change.StockReserved(stock, random.nextBoolean() ? null : "p", repeat));
                case 30 ->
                    pick(now.plan().jobs())
                            .ifPresent(job -> send(new Change.JobClaimed(job.id(), "saw", 1L).from(lot(), null)));
                case 31 ->
                    pick(now.claims())
                            .ifPresent(claim -> send(new Change.JobCompleted(claim.id(), 1L, List.of())
                                    .from(lot(), null)
                                    .rackedAt("rack")));
                case 14 -> assertThat(bench.send(pick(sent).orElseThrow())).isEmpty();
                case 15 -> {
                    bench.restart();
                    assertThat(bench.snapshot()).isEqualTo(now);
                }
                case 16 -> bench.pass(random.nextInt(8) == 0 ? 86_400_000 : 300);
                default -> {
                    if (bench.request != null) {
                        bench.tell(TestLedger.propose(bench.request));
                    }
                    assertThat(bench.snapshot().problem().pinned())
                            .containsExactlyInAnyOrderElementsOf(now.problem().pinned());
                    bench.pass(250);
                }
            }
        }

        String lot() {
            return "H" + random.nextInt(2);
        }

        /** Of one repeat: left half cut with one piece and one rest, or with an offcut that is not as planned. */
        Change unusualReport(Claim claim) {
            Optional<String> offcut =
                    pick(List.copyOf(claim.cutting().layout().offcuts().keySet()));
            Shape rest = shape(300, 100, 5);
            if (offcut.isPresent() && random.nextBoolean()) {
                var changed = new Change.OffcutChange(offcut.get(), 1, random.nextBoolean() ? rest : null);
                return new Change.JobCompleted(claim.id(), 1L, List.of(), List.of(changed), null);
            }
            var finished = new Change.Finished(claim.cutting().orders().get(0).id(), 1);
            return new Change.JobCompleted(
                    claim.id(), null, List.of(), List.of(), new Change.HalfCut(List.of(finished), List.of(rest)));
        }

        void send(Change change) {
            Event event = Event.of("e" + sent.size(), "m", change);
            sent.add(event);
            Optional<Claim> claim = bench.book().claim(change.subject());
            BigDecimal before = inRack(change.subject());
            Reported reported = reports.get(change.subject());
            BigDecimal offcutsLost = reported == null ? BigDecimal.ZERO : offcutsLost(reported);
            List<Fact> facts = bench.send(event);
            if (facts.stream().noneMatch(Fact.Accepted.class::isInstance)) {
                return;
            }
            if (change instanceof Change.StockReceived received) {
                held = held.add(measure(received.stock()));
            } else if (change instanceof Change.OfStock && !(change instanceof Change.StockReserved)) {
                held = held.add(inRack(change.subject())).subtract(before);
            } else if (change instanceof Change.JobClaimed) {
                granted++;
            } else if (change instanceof Change.JobReleased released) {
                held = held.subtract(claim.orElseThrow()
                        .cutting()
                        .layout()
                        .stockMeasure()
                        .multiply(BigDecimal.valueOf(released.damaged())));
            } else if (change instanceof Change.PiecesSpoiled spoiled) {
                BigDecimal width = bench.book()
                        .state()
                        .anyOrder(spoiled.orderId())
                        .order()
                        .shape()
                        .width();
                good.merge(
                        spoiled.orderId(),
                        kind == Kind.COIL ? width.multiply(spoiled.length()) : BigDecimal.ONE,
                        BigDecimal::subtract);
            } else if (change instanceof Change.JobCompleted completed) {
                reports.put(event.eventId(), new Reported(claim.orElseThrow(), completed, facts));
                count(reports.get(event.eventId()), BigDecimal.ONE);
            } else if (change instanceof Change.ReportReversed) {
                count(reports.remove(change.subject()), BigDecimal.ONE.negate());
                held = held.add(offcutsLost);
            }
        }

        void count(Reported reported, BigDecimal sign) {
            Layout layout = reported.claim().cutting().layout();
            BigDecimal times = sign.multiply(BigDecimal.valueOf(reported.claim().repeatsOf(reported.completion())));
            Change.HalfCut halfCut = reported.completion().halfCut();
            if (halfCut != null) {
                held = held.subtract(layout.stockMeasure()
                        .subtract(kind.measure(halfCut.rests().get(0)))
                        .multiply(sign));
                good.merge(halfCut.finished().get(0).order(), sign, BigDecimal::add);
                return;
            }
            for (Change.OffcutChange offcut : reported.completion().offcuts()) {
                BigDecimal kept = offcut.measured() == null ? BigDecimal.ZERO : kind.measure(offcut.measured());
                held = held.add(kept.subtract(
                                kind.measure(layout.offcuts().get(offcut.id()).shape()))
                        .multiply(sign));
            }
            held = held.subtract(
                    layout.pieceMeasure().add(layout.scrapMeasure()).multiply(times));
            layout.amounts().forEach((order, amount) -> good.merge(order, amount.multiply(times), BigDecimal::add));
            Completion done = new Completion(reported.claim(), reported.completion());
            layout.amounts()
                    .keySet()
                    .forEach(order -> good.merge(order, done.spoiled(order).multiply(sign), BigDecimal::subtract));
        }

        /** The measure of a report's offcuts that is not in the rack. */
        BigDecimal offcutsLost(Reported reported) {
            BigDecimal lost = BigDecimal.ZERO;
            for (Fact fact : reported.facts()) {
                if (fact instanceof Fact.StockBooked booked && booked.offcut()) {
                    BigDecimal measure = kind.measure(booked.stock().shape()).multiply(booked.amount());
                    lost = lost.add(
                            measure.subtract(inRack(booked.stock().id())).max(BigDecimal.ZERO));
                }
            }
            return lost;
        }

        void check() {
            Snapshot snapshot = bench.snapshot();
            Verifier.check(snapshot.problem(), snapshot.plan());
            assertThat(Validation.of(snapshot.problem())).isEmpty();
            BigDecimal found = snapshot.stock().stream()
                    .map(line -> measure(line.current(kind)))
                    .reduce(BigDecimal.ZERO, BigDecimal::add);
            Map<String, BigDecimal> claimed = new HashMap<>();
            for (Claim claim : snapshot.claims()) {
                Layout layout = claim.cutting().layout();
                BigDecimal times = BigDecimal.valueOf(claim.remaining());
                found = found.add(layout.stockMeasure().multiply(times));
                layout.amounts()
                        .forEach((order, amount) -> claimed.merge(order, amount.multiply(times), BigDecimal::add));
            }
            assertThat(found).isEqualByComparingTo(held);
            for (OrderLine line : snapshot.orders()) {
                assertThat(line.cut())
                        .isEqualByComparingTo(good.getOrDefault(line.order().id(), BigDecimal.ZERO));
                assertThat(line.cut()).isNotNegative();
                assertThat(line.claimed())
                        .isEqualByComparingTo(claimed.getOrDefault(line.order().id(), BigDecimal.ZERO));
            }
            assertThat(snapshot.revision()).isBetween(revision, revision + 1);
            revision = snapshot.revision();
            checkIds(snapshot.plan().jobs());
            assertThat(snapshot.problem().stock())
                    .noneMatch(line -> snapshot.blockedLots().contains(String.valueOf(line.lot())));
        }

        /** An id stands for the same cuts for ever, and does not return once its job has gone. */
        void checkIds(List<Job> jobs) {
            Set<String> open = new HashSet<>();
            for (Job job : jobs) {
                assertThat(open.add(job.id()) && !closedJobs.contains(job.id())).isTrue();
                assertThat(knownJobs.computeIfAbsent(job.id(), id -> job.cuts()))
                        .isEqualTo(job.cuts());
            }
            knownJobs.keySet().stream().filter(id -> !open.contains(id)).forEach(closedJobs::add);
        }

        BigDecimal inRack(String id) {
            return bench.book()
                    .stock(id)
                    .map(line -> measure(line.current(kind)))
                    .orElse(BigDecimal.ZERO);
        }

        BigDecimal measure(Stock stock) {
            return kind.measure(stock.shape())
                    .multiply(BigDecimal.valueOf(stock.quantity() == null ? 1 : stock.quantity()));
        }

        <T> Optional<T> pick(List<T> items) {
            return items.isEmpty() ? Optional.empty() : Optional.of(items.get(random.nextInt(items.size())));
        }

        Rules rules() {
            Rules.Builder rules = Rules.builder(kind)
                    .id("m")
                    .kerf(BigDecimal.valueOf(random.nextInt(2) * 25L, 1))
                    .setupCost(BigDecimal.valueOf(random.nextInt(3)))
                    .lateCost(new BigDecimal("0.01"))
                    .frozenJobs(random.nextInt(3))
                    .maxPieces(random.nextInt(4) == 0 ? 1 : null);
            if (kind == Kind.SHEETER) {
                rules.minSheetLength(BigDecimal.TEN)
                        .maxSheetLength(BigDecimal.valueOf(900))
                        .singleWidth(random.nextBoolean());
            }
            return (kind.hasOffcuts() ? rules.minOffcut(shape(100L + random.nextInt(200), 100, 5)) : rules).build();
        }

        Shape shape(long length, long width, long thickness) {
            return switch (kind) {
                case LINEAR -> Shape.ofSize(length);
                case PLATE ->
                    Shape.of(BigDecimal.valueOf(length), BigDecimal.valueOf(width), BigDecimal.valueOf(thickness));
                default -> Shape.of(length, width);
            };
        }

        Stock stock(String id, int longer) {
            int number = id.charAt(1) - '0';
            return kind == Kind.SHEETER
                    ? Stock.builder(id, Shape.of(9000L + longer, 500L + 100L * number))
                            .build()
                    : Stock.builder(id, shape(700L + 100L * number + longer, 600, 30))
                            .quantity(1L + random.nextInt(8))
                            .build();
        }

        Order order(String id) {
            long length = 150L + Math.floorMod(id.hashCode() * 37, 250) + (random.nextInt(5) == 0 ? 10 : 0);
            long quantity = 1L + random.nextInt(12);
            Order.Builder order = kind == Kind.COIL
                    ? Order.builder(id, Shape.ofWidth(BigDecimal.valueOf(length / 2)))
                            .minLength(BigDecimal.valueOf(200))
                            .maxLength(BigDecimal.valueOf(300))
                            .minArea(BigDecimal.valueOf(quantity * 100_000))
                            .maxArea(BigDecimal.valueOf(quantity * 130_000))
                    : Order.builder(id, shape(length, 200, 20))
                            .quantity(quantity)
                            .maxQuantity(quantity + random.nextInt(2));
            return order.project(random.nextBoolean() ? "p" : null)
                    .lots(random.nextInt(5) == 0 ? List.of(lot()) : List.of())
                    .revenue(BigDecimal.valueOf(random.nextInt(2)))
                    .due(Moment.of(LocalDate.of(2027, 1, 4 + random.nextInt(6))))
                    .build();
        }
    }
}
