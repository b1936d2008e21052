package dev.recut.ops.web.console.page;

import dev.recut.ingest.importer.RowNames;
import dev.recut.ingest.value.Names;
import dev.recut.ledger.book.OpenJobs;
import dev.recut.ledger.decide.OtherLot;
import dev.recut.ledger.entry.BlockedLot;
import dev.recut.ledger.entry.DetailedJob;
import dev.recut.model.Job;
import dev.recut.model.Stock;
import dev.recut.ops.readmodel.ReadModel;
import dev.recut.ops.report.JobCard;
import dev.recut.ops.report.Notation;
import dev.recut.ops.report.WorkDay;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What any page may ask of the open books about pins and lots. One is made for each page. */
public final class Books {
    /** In a list to choose from. Any other can be typed. */
    public static final int LOTS_OFFERED = 20;

    /** A pin that was lost is shown for this long, so that one of a Friday night is seen on Monday. */
    private static final Duration LOST_PINS = Duration.ofDays(3);

    /** A pinned job that went from the plan, or that is not where its pin asks. */
    public record PinTrouble(
            String material, String job, @Nullable Instant at, String text) {}

    private final ReadModel model;
    private final Map<String, List<String>> frozen = new HashMap<>();

    public Books(ReadModel model) {
        this.model = model;
    }

    public boolean isFrozen(String material, Job job) {
        return frozen.computeIfAbsent(
                        material,
                        id -> model.ask(id, book -> book.state().cuttingOrder().frozen())
                                .orElse(List.of()))
                .contains(job.id());
    }

    /** Of a job that is open. */
    public JobCard card(String material, DetailedJob cutting) {
        return new JobCard(
                cutting.rules(), cutting.layout(), cutting.ordersById()::get, isFrozen(material, cutting.job()));
    }

    /** Empty if the material is not defined. */
    public List<String> machines(String material) {
        return model.ask(material, book -> book.state().time().named()).orElse(List.of());
    }

    /** The block on a lot; null if there is none, or no lot. */
    public @Nullable BlockedLot block(String material, @Nullable String lot) {
        return lot == null
                ? null
                : model.ask(material, book -> book.state().blockedLots().get(lot))
                        .orElse(null);
    }

    /** The lines of other lots or places that would do for one repeat, oldest first: one more than are offered, if there are more. */
    public List<Stock> otherLots(String material, DetailedJob cutting, boolean isCut) {
        return model.ask(
                        material,
                        book -> OtherLot.choices(book.state(), cutting.withRepeat(1), isCut, System.currentTimeMillis())
                                .map(line -> line.current(cutting.rules().kind()))
                                .filter(line -> !Notation.marks(line).equals(Notation.marks(cutting.stock())))
                                .limit(LOTS_OFFERED + 1)
                                .toList())
                .orElse(List.of());
    }

    /** Those that are still pinned come first, and then the latest. */
    public List<PinTrouble> pinTroubles(List<String> materials) {
        Stream<PinTrouble> moved = materials.stream()
                .flatMap(id -> model
                        .ask(
                                id,
                                book -> book.state().jobs().pinned().stream()
                                        .map(OpenJobs.Entry::job)
                                        .filter(job -> !job.isWherePinned())
                                        .toList())
                        .orElse(List.of())
                        .stream()
                        .sorted(Comparator.comparing(Job::id, Names.NATURAL))
                        .map(job -> new PinTrouble(
                                id,
                                job.id(),
                                null,
                                "is pinned to " + Notation.pin(job)
                                        + ", but cannot be cut there and then. It is planned for " + job.machine()
                                        + ", " + WorkDay.text(Objects.requireNonNull(job.cutOn())) + ".")));
        Stream<PinTrouble> lost = materials.stream()
                .flatMap(id -> model.history(id).stream()
                        .flatMap(history -> history.lostPins(Instant.now().minus(LOST_PINS)).stream())
                        .map(pin -> new PinTrouble(
                                id,
                                pin.job(),
                                pin.at(),
                                "was pinned, and has left the plan: "
                                        + pin.reason().replaceFirst("\\.?$", "."))))
                .sorted(Comparator.comparing((PinTrouble each) -> Objects.requireNonNull(each.at))
                        .reversed());
        return Stream.concat(moved, lost).toList();
    }

    /** The id of the dialog that pins a material's jobs. */
    public static String pinDialog(String material) {
        return "pin-" + RowNames.digest(material, 12);
    }
}
