package dev.recut.ingest.sync;

import static java.util.Objects.requireNonNull;

import dev.recut.ingest.columns.Field;
import dev.recut.ingest.importer.ListedMaterial;
import dev.recut.ingest.importer.RowIdentity;
import dev.recut.ingest.importer.RowMarks;
import dev.recut.ingest.importer.RowNames;
import dev.recut.ingest.value.Names;
import dev.recut.ledger.entry.Deliveries;
import dev.recut.ledger.entry.StockLine;
import dev.recut.model.Decimals;
import dev.recut.model.Fault;
import dev.recut.model.Stock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the stock line of each row. Rows of one name and size are told apart by what else they say: a lot, another text, a
 * price or a date. {@link RowMatcher} pairs the rest.
 */
final class StockMatcher {
    private final Baseline held;
    /** The rows, each with its lot as the book spells that. */
    final List<Stock> listed;

    private final List<RowIdentity> identities;
    private final RowMatcher matcher;
    private final Map<String, Map<String, String>> lineMarks = new HashMap<>();
    private final List<Map<String, String>> rowMarks = new ArrayList<>();
    private final List<String> doubts = new ArrayList<>();
    private final Set<Integer> amongSeveral = new HashSet<>();

    /** The id of each row's line. */
    final List<String> ids;
    /**
     * By row: the lines that it counts beside its own. These are the parts that a reservation has split off, if the list knows no
     * reservations, and the offcuts of its size that have its lot or a defect, if it does not name them.
     */
    private final Map<Integer, List<StockLine>> parts = new HashMap<>();

    /** @param complete whether the list has all rows, so that a line without one is gone */
    StockMatcher(ListedMaterial material, Baseline held, boolean complete) {
        this.held = held;
        listed = withKnownLots(material.problem().stock(), held);
        identities = material.stock();
        Set<String> names = identities.stream().map(RowIdentity::name).collect(Collectors.toSet());
        List<Stock> lines = held.stock().values().stream()
                .sorted(Comparator.comparingLong(StockLine::number))
                .filter(line -> !joinsRow(line, names))
                .map(line -> requireNonNull(held.current(line.stock().id())))
                .toList();
        List<RowMatcher.Row> rows = new ArrayList<>();
        for (Stock row : listed) {
            RowIdentity identity = identities.get(rows.size());
            rowMarks.add(marks(identity.marks(), row));
            rows.add(new RowMatcher.Row(identity, particulars(row)));
        }
        List<RowMatcher.Line> candidates = new ArrayList<>();
        for (Stock line : lines) {
            Baseline.Listing listing = held.stockOrigins().get(line.id());
            lineMarks.put(line.id(), marks(listing == null ? "" : listing.row(), line));
            candidates.add(new RowMatcher.Line(
                    line.id(),
                    particulars(line),
                    RowMatcher.State.OPEN,
                    listing == null ? null : new Baseline.Listing(listing.source(), "", listing.specification()),
                    names.contains(line.id())));
        }
        matcher = new RowMatcher(rows, candidates);
        Map<List<Object>, List<Stock>> families =
                lines.stream().collect(Collectors.groupingBy(line -> List.of(nameOf(line, names), line.shape())));
        // A row of defects that only its parts have is not the sound line of its name.
        Set<Integer> ofPartsAlone = parts.keySet().stream()
                .filter(row -> !listed.get(row).defects().isEmpty()
                        && lines.stream().noneMatch(line -> line.isSameGoodsAs(listed.get(row))))
                .collect(Collectors.toSet());
        ofPartsAlone.forEach(row -> matcher.settle(row, null));
        IntStream.range(0, listed.size())
                .filter(row -> !ofPartsAlone.contains(row))
                .boxed()
                .collect(Collectors.groupingBy(
                        index -> List.<Object>of(
                                identities.get(index).name(), listed.get(index).shape()),
                        LinkedHashMap::new,
                        Collectors.toCollection(LinkedHashSet::new)))
                .forEach((family, members) ->
                        tellApart(members, new LinkedHashSet<>(families.getOrDefault(family, List.of())), complete));
        ids = matcher.ids(matcher.match(false), held.stock().keySet());
    }

    /** Another letter case or spacing would make another lot, and a recall would miss a part of it. */
    private static List<Stock> withKnownLots(List<Stock> rows, Baseline held) {
        Map<String, String> spellings = new HashMap<>();
        Stream.concat(
                        held.stock().values().stream()
                                .sorted(Comparator.comparingLong(StockLine::number))
                                .map(StockLine::stock),
                        rows.stream())
                .flatMap(line -> Stream.ofNullable(line.lot()))
                .forEach(lot -> spellings.putIfAbsent(Names.key(lot), lot));
        return rows.stream()
                .map(row -> row.lot() == null
                        ? row
                        : row.toBuilder()
                                .lot(spellings.get(Names.key(row.lot())))
                                .build())
                .toList();
    }

    private boolean joinsRow(StockLine line, Set<String> names) {
        Stock part = line.stock();
        if (names.contains(part.id())
                || line.isOnOrder()
                || (part.parent() == null && Deliveries.wholeOf(part).equals(part.id()))) {
            return false;
        }
        List<Integer> rows = IntStream.range(0, listed.size())
                .filter(row -> counts(row, part, names))
                .boxed()
                .toList();
        Optional<Integer> row = rows.stream()
                .filter(index -> listed.get(index).location() == null
                        || Objects.equals(listed.get(index).location(), part.location()))
                .findFirst()
                .or(() -> rows.stream()
                        .filter(index -> part.location() == null || isNewPlace(listed.get(index)))
                        .findFirst());
        row.ifPresent(index ->
                parts.computeIfAbsent(index, absent -> new ArrayList<>()).add(line));
        return row.isPresent();
    }

    private boolean counts(int row, Stock part, Set<String> names) {
        Stock whole = listed.get(row);
        String name = identities.get(row).name();
        boolean knowsReservations = identities.get(row).columns().has(Field.RESERVED_FOR);
        if (!whole.shape().equals(part.shape())
                || (whole.lot() != null && !whole.lot().equals(part.lot()))
                || (identities.get(row).columns().has(Field.DEFECTS)
                        && !Set.copyOf(whole.defects()).equals(Set.copyOf(part.defects())))) {
            return false;
        }
        StockLine named = held.stock().get(name);
        boolean asOffcut = part.parent() != null
                && (whole.lot() != null || !part.defects().isEmpty())
                && (named == null || named.stock().parent() == null)
                && (!knowsReservations || Objects.equals(whole.reservedFor(), part.reservedFor()));
        return asOffcut
                || (!knowsReservations
                        && !Deliveries.wholeOf(part).equals(part.id())
                        && (name.equals(Deliveries.wholeOf(part)) || name.equals(nameOf(part, names))));
    }

    /** Whether the book has no such stock where the row has it, so that it was moved there. */
    private boolean isNewPlace(Stock row) {
        return held.stock().values().stream()
                .map(StockLine::stock)
                .noneMatch(line -> line.shape().equals(row.shape())
                        && (row.lot() == null || row.lot().equals(line.lot()))
                        && Objects.equals(line.location(), row.location()));
    }

    List<StockLine> parts(int row) {
        return parts.getOrDefault(row, List.of());
    }

    /** A sentence for each name whose rows could be several of its lines. */
    List<String> doubts() {
        return doubts;
    }

    /** Whether a row's line must learn what tells it from others, for the next list. */
    boolean lacksMarks(int row) {
        Baseline.Listing listing = held.stockOrigins().get(ids.get(row));
        return (amongSeveral.contains(row) || rowMarks.get(row).containsKey(RowMarks.LOT))
                && !identities.get(row).marks().isEmpty()
                && (listing == null || listing.row().isEmpty());
    }

    private static String nameOf(Stock line, Set<String> names) {
        return names.contains(line.id())
                ? line.id()
                : RowNames.withoutNumber(Deliveries.nameOf(Deliveries.withoutMarks(line)));
    }

    private void tellApart(Set<Integer> rows, Set<Stock> lines, boolean complete) {
        if (rows.size() > 1 || lines.size() > 1) {
            amongSeveral.addAll(rows);
        }
        // What is on order under a day's name is a row only if that has its date.
        Predicate<Stock> namedForDay = line -> !Deliveries.nameOf(line.id()).equals(line.id())
                && requireNonNull(held.stock().get(line.id())).isOnOrder()
                && rows.stream().noneMatch(row -> identities.get(row).name().equals(line.id()));
        Set<Stock> ordered = lines.stream().filter(namedForDay).collect(Collectors.toCollection(LinkedHashSet::new));
        lines.removeAll(ordered);
        pair(rows, ordered, List.of("availableAt"));
        List<String> columns = rows.stream()
                .flatMap(row -> rowMarks.get(row).keySet().stream())
                .distinct()
                .toList();
        pair(rows, lines, columns);
        columns.forEach(column -> pair(rows, lines, List.of(column)));
        Map<String, List<Stock>> byLot = lines.stream().collect(Collectors.groupingBy(line -> lot(marksOf(line))));
        rows.stream()
                .collect(Collectors.groupingBy(row -> lot(rowMarks.get(row))))
                .forEach((lot, members) -> {
                    List<Stock> possible = lot.isEmpty()
                            ? List.copyOf(lines)
                            : byLot.getOrDefault(lot, byLot.getOrDefault("", List.of()));
                    if (!lot.isEmpty() && !byLot.containsKey("")) {
                        for (int index = 0; index < members.size(); index++) {
                            matcher.settle(
                                    members.get(index),
                                    index < possible.size()
                                            ? possible.get(index).id()
                                            : null);
                        }
                    }
                    int rivals = lot.isEmpty() || !byLot.containsKey(lot) ? rows.size() : members.size();
                    if (!complete && rivals < possible.size()) {
                        doubts.add("nothing says which of the lines "
                                + String.join(
                                        ", ",
                                        possible.stream()
                                                .limit(5)
                                                .map(line -> Fault.quote(line.id()))
                                                .toList())
                                + " a row of "
                                + Fault.quote(identities.get(members.get(0)).name())
                                + " counts. List a row for each of them, or give each row its line's id.");
                    }
                });
        // The others may be paired freely, but not with a line of another lot.
        if (rows.stream().noneMatch(row -> lot(rowMarks.get(row)).isEmpty())) {
            lines.stream().filter(line -> !lot(marksOf(line)).isEmpty()).forEach(line -> matcher.exclude(line.id()));
        }
    }

    /** Pairs each row and line that are alone in having the same values in these columns. */
    private void pair(Set<Integer> rows, Set<Stock> lines, List<String> columns) {
        Function<Map<String, String>, List<String>> values = marks ->
                columns.stream().map(column -> marks.getOrDefault(column, "")).toList();
        Map<List<String>, List<Stock>> byValues =
                lines.stream().collect(Collectors.groupingBy(line -> values.apply(marksOf(line))));
        rows.stream()
                .collect(Collectors.groupingBy(row -> values.apply(rowMarks.get(row))))
                .forEach((key, same) -> {
                    List<Stock> found = byValues.getOrDefault(key, List.of());
                    if (same.size() == 1
                            && found.size() == 1
                            && !String.join("", key).isEmpty()) {
                        String lot = lot(rowMarks.get(same.get(0)));
                        String other = lot(marksOf(found.get(0)));
                        if (lot.isEmpty() || other.isEmpty() || lot.equals(other)) {
                            matcher.settle(same.get(0), found.get(0).id());
                            rows.remove(same.get(0));
                            lines.remove(found.get(0));
                        }
                    }
                });
    }

    private Map<String, String> marksOf(Stock line) {
        return requireNonNull(lineMarks.get(line.id()));
    }

    private static String lot(Map<String, String> marks) {
        return marks.getOrDefault(RowMarks.LOT, "");
    }

    private static Map<String, String> marks(String text, Stock stock) {
        Map<String, String> marks = RowMarks.parse(text);
        Optional.ofNullable(stock.lot()).ifPresent(lot -> marks.put(RowMarks.LOT, RowMarks.ofLot(lot)));
        Optional.ofNullable(stock.grade()).ifPresent(grade -> marks.put("grade", grade));
        Optional.ofNullable(stock.location()).ifPresent(location -> marks.put("location", location));
        Optional.ofNullable(stock.reservedFor()).ifPresent(project -> marks.put("reservedFor", project));
        Optional.ofNullable(stock.availableAt()).ifPresent(date -> marks.put("availableAt", date.toString()));
        Optional.ofNullable(stock.cost()).ifPresent(cost -> marks.put("cost", Decimals.text(cost)));
        return marks;
    }

    private static RowMatcher.Particulars particulars(Stock line) {
        Stock unnamed = line.toBuilder().id("").build();
        return new RowMatcher.Particulars(
                null,
                line.shape(),
                null,
                List.of(unnamed, unnamed.toBuilder().quantity(null).build(), Optional.ofNullable(line.quantity())));
    }
}
