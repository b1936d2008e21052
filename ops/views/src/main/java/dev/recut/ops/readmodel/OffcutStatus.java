package dev.recut.ops.readmodel;

import static java.util.Objects.requireNonNull;

import dev.recut.ledger.book.Book;
import dev.recut.ledger.book.OpenJobs;
import dev.recut.ledger.entry.StockLine;
import dev.recut.model.Decimals;
import dev.recut.model.Defect;
import dev.recut.model.Job;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An offcut that is in the rack, has been, or is still to be cut.
 *
 * @param parent the stock that it comes from
 * @param lot that of its parent
 * @param location null unless it is in the rack
 * @param job the one that leaves it; null for an offcut from elsewhere
 * @param booked when it last came into the rack; null if it never has
 * @param free how many are in the rack; null is unlimited
 * @param jobs the open and claimed ones that cut it
 */
public record OffcutStatus(
        String material,
        String id,
        Rules rules,
        Shape shape,
        List<Defect> defects,
        String parent,
        @Nullable String lot,
        @Nullable String location,
        @Nullable String job,
        @Nullable Instant booked,
        @Nullable BigDecimal free,
        List<String> jobs) {

    static Optional<OffcutStatus> of(MaterialHistory history, String id) {
        Book book = history.book;
        Optional<StockLine> line = book.stock(id);
        return history.stockRecords
                .offcut(id)
                .map(booked -> new OffcutStatus(
                        book.material(),
                        id,
                        history.orderRecords.rules(),
                        line.map(StockLine::stock).orElse(booked.stock()).shape(),
                        line.map(StockLine::stock).orElse(booked.stock()).defects(),
                        requireNonNull(booked.stock().parent()),
                        line.map(StockLine::stock).orElse(booked.stock()).lot(),
                        line.map(held -> held.stock().location()).orElse(null),
                        booked.job(),
                        Instant.ofEpochMilli(booked.at()),
                        line.isPresent() ? line.get().free() : BigDecimal.ZERO,
                        Stream.concat(
                                        book.claims().stream()
                                                .map(claim -> claim.cutting().job()),
                                        book.state().jobs().ofStock(id).stream().map(OpenJobs.Entry::job))
                                .filter(cutting -> cutting.stock().equals(id))
                                .map(Job::id)
                                .distinct()
                                .toList()))
                .or(() -> planned(history, id));
    }

    /** Its id is printed on cut lists and labels before it is cut. */
    private static Optional<OffcutStatus> planned(MaterialHistory history, String id) {
        String job = id.replaceFirst("(?s)\\..*", "");
        return history.jobRecords
                .layout(job)
                .flatMap(cutting -> Optional.ofNullable(
                                cutting.layout().offcuts().get(id))
                        .map(remainder -> new OffcutStatus(
                                history.book.material(),
                                id,
                                cutting.rules(),
                                remainder.shape(),
                                remainder.defects(),
                                cutting.stock().id(),
                                cutting.stock().lot(),
                                null,
                                job,
                                null,
                                BigDecimal.ZERO,
                                List.of())));
    }

    /** Where it is, in a few words. */
    public String state() {
        if (booked == null) {
            return "not booked into the rack";
        }
        return free == null
                ? "in the rack"
                : free.signum() == 0 ? "no longer in the rack" : Decimals.text(free) + " in the rack";
    }
}
