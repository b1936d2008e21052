package dev.recut.ops.readmodel;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.ledger.book.Book;
import dev.recut.ledger.entry.StockLine;
import dev.recut.model.Decimals;
import dev.recut.model.Kind;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.model.definition.Defined;
import dev.recut.model.json.ModelBinder;
import dev.recut.ops.report.Notation;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that was cut from a lot, through any number of offcuts, and what is left of it.
 *
 * @param stock what is in the rack or on order
 * @param claims what has left the rack, and is not reported as cut
 * @param materials those that have had stock of it, or have blocked it
 * @param blocked those of them that have blocked it
 */
@Defined
public record LotTrace(
        String lot,
        List<CutPieces> pieces,
        List<LotStock> stock,
        List<LotClaim> claims,
        List<String> materials,
        List<LotBlock> blocked) {
    /**
     * A stock line.
     *
     * @param quantity null is unlimited; a sheeter's roll is 1
     * @param parent the line that an offcut was cut from
     */
    @Defined
    public record LotStock(
            String material,
            String id,
            @Defined.Stated @Nullable Long quantity,
            @Defined.Inline Shape shape,
            String unit,
            @Nullable String parent,
            @Nullable String grade,
            @Nullable String location,
            @Nullable String reservedFor) {
        /** With the unit. */
        public String dimensions() {
            return Stream.of(shape.size(), shape.length(), shape.width(), shape.thickness())
                    .filter(side -> side.signum() > 0)
                    .map(Decimals::text)
                    .collect(Collectors.joining(" × ", "", " " + unit));
        }
    }

    /** An open claim, with the repeats that are left of it. */
    @Defined
    public record LotClaim(String material, String id, String job, String stock, String cutter, long repeat) {}

    @Defined
    public record LotBlock(
            String material, Instant since, @Nullable String reason) {}

    /** What is left of it in one book. */
    public static LotTrace in(Book book, String lot) {
        String material = book.material();
        List<LotStock> stock = book.stockLines().stream()
                .filter(line -> lot.equals(line.stock().lot()) && !line.isEmpty())
                .sorted(Comparator.comparingLong(StockLine::number))
                .map(line -> {
                    Rules rules = book.state().rules();
                    Stock held = line.current(rules.kind());
                    return new LotStock(
                            material,
                            held.id(),
                            rules.kind() == Kind.SHEETER ? Long.valueOf(1) : held.quantity(),
                            held.shape(),
                            rules.unit(),
                            held.parent(),
                            held.grade(),
                            held.location(),
                            held.reservedFor());
                })
                .toList();
        List<LotClaim> claims = book.claims().stream()
                .filter(claim -> lot.equals(claim.cutting().stock().lot()))
                .map(claim -> new LotClaim(
                        material,
                        claim.id(),
                        claim.cutting().job().id(),
                        claim.cutting().stock().id(),
                        claim.cutter(),
                        claim.remaining()))
                .toList();
        return new LotTrace(
                lot,
                List.of(),
                stock,
                claims,
                List.of(material),
                Stream.ofNullable(book.state().blockedLots().get(lot))
                        .map(block -> new LotBlock(material, Instant.ofEpochMilli(block.since()), block.reason()))
                        .toList());
    }

    /** The pieces, with what is left {@link #in} each material. */
    public static LotTrace of(String lot, Collection<CutPieces> pieces, List<LotTrace> left) {
        return new LotTrace(
                lot,
                CutPieces.joined(pieces),
                all(left, LotTrace::stock),
                all(left, LotTrace::claims),
                all(left, LotTrace::materials),
                all(left, LotTrace::blocked));
    }

    private static <T> List<T> all(List<LotTrace> parts, Function<LotTrace, List<T>> list) {
        return parts.stream().map(list).flatMap(List::stream).toList();
    }

    /** The materials in which it is not blocked. */
    public List<String> unblocked() {
        return materials.stream()
                .filter(material ->
                        blocked.stream().noneMatch(block -> block.material().equals(material)))
                .toList();
    }

    /** How it stands, in a few words. */
    public String summary() {
        return (blocked.isEmpty() ? "" : "blocked, ")
                + Notation.count(pieces.stream().mapToLong(CutPieces::count).sum(), "piece") + " cut, "
                + Notation.count(stock.size(), "stock line") + " left";
    }

    public ObjectNode toJson() {
        return ModelBinder.BINDER.write(this);
    }
}
