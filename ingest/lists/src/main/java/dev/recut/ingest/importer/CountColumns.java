package dev.recut.ingest.importer;

import dev.recut.ingest.columns.Columns;
import dev.recut.ingest.columns.Columns.Column;
import dev.recut.ingest.columns.Field;
import dev.recut.ingest.columns.ListType;
import dev.recut.ingest.columns.Term;
import dev.recut.ingest.columns.Vocabulary;
import dev.recut.model.Fault;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds which column counts the pieces where the numbers settle that, and asks where another could. */
final class CountColumns {
    /** Whole numbers from here on are article numbers sooner than counts. */
    private static final long LARGEST_LIKELY_COUNT = 99_999;

    /** Products are sought among so many columns, since each triple of them is tried. */
    private static final int MOST_FACTORS = 12;

    private final TableBlock block;
    private final Columns columns;
    private final Vocabulary vocabulary;

    CountColumns(TableBlock block) {
        this.block = block;
        this.columns = block.columns;
        this.vocabulary = block.file.vocabulary;
    }

    /** An unknown column is the quantity if it is the product of two counts, or if a total length or area follows from it. */
    void settle() {
        Column quantity = columns.get(Field.QUANTITY);
        if (quantity != null
                && (quantity.heading().chosen() || quantity.heading().qualified())) {
            return;
        }
        List<Column> unknown = unknownCounts();
        List<Column> known = Stream.of(Field.QUANTITY, Field.EACH, Field.SETS)
                .map(columns::get)
                .filter(Objects::nonNull)
                .map(Objects::requireNonNull)
                .toList();
        List<Column> factors = Stream.concat(known.stream(), unknown.stream()).toList();
        for (Column total : unknown) {
            for (Column one : quantity == null ? factors : List.of(quantity)) {
                for (Column other : factors) {
                    if (Stream.of(total, one, other).distinct().count() == 3 && isProduct(total, one, other)) {
                        // A count times holes, hinges or a price has a total too.
                        if (Totals.isTotalCount(total.header(), vocabulary) || known.contains(other)) {
                            settleAs(
                                    total,
                                    "it is " + Fault.quote(one.header()) + " times " + Fault.quote(other.header()));
                            return;
                        } else if (quantity != null && !isSize(other)) {
                            block.ask(
                                    Fault.quote(total.header()) + " is " + Fault.quote(one.header()) + " times "
                                            + Fault.quote(other.header()) + ", and either could be the number to cut.",
                                    total.answer(Field.QUANTITY),
                                    one.answer(Field.QUANTITY));
                        }
                    }
                }
            }
        }
        List<Column> named = unknown.stream()
                .filter(column -> namesPieces(column, unknown.size() == 1))
                .toList();
        if (known.isEmpty() && named.size() == 1) {
            settleAs(named.get(0), "no other column is named for a count");
            return;
        }
        for (Column measure : totalMeasures()) {
            for (Column count : unknown) {
                if (known.isEmpty()
                        && !isOne(count)
                        && block.lines.stream().allMatch(line -> addsUp(line, measure, line.countIn(count)))) {
                    settleAs(count, Fault.quote(measure.header()) + " follows from it");
                    return;
                }
            }
        }
    }

    /** As "Cut count" does, and "Quantity needed" beside "Length needed", but not "Hole count". */
    private boolean namesPieces(Column column, boolean alone) {
        Set<String> ofSides = Stream.of(Field.LENGTH, Field.WIDTH, Field.SIZE)
                .flatMap(side -> columns.all(side).stream())
                .flatMap(side -> Vocabulary.words(side.header()).stream())
                .collect(Collectors.toSet());
        return (alone && vocabulary.is(Term.COUNT_WORD, column.header()) && !isSize(column))
                || (vocabulary.mentions(column.header(), Field.QUANTITY)
                        && Vocabulary.words(column.header()).stream()
                                .allMatch(word -> ofSides.contains(word)
                                        || vocabulary.mentions(word, Field.QUANTITY, Field.LABEL)
                                        || Stream.of(Term.CUT, Term.COUNT_WORD, Term.ORDERS_TITLE)
                                                .anyMatch(term -> vocabulary.is(term, word))));
    }

    private void settleAs(Column quantity, String reason) {
        block.settle(quantity, Field.QUANTITY, reason);
    }

    /** Weights, prices and lengths may be whole numbers, and multiply to their totals too. */
    private List<Column> unknownCounts() {
        return columns.unknown().stream()
                .filter(column -> !column.header().isEmpty()
                        && !(block.has(Field.QUANTITY)
                                && UnknownColumns.EDGE.matcher(column.header()).matches())
                        && !vocabulary.mentions(column.header(), Field.WEIGHT, Field.COST, Field.LENGTH)
                        && holdsCounts(column))
                .limit(MOST_FACTORS)
                .toList();
    }

    private static long count(ListRow line, Column column) {
        return Objects.requireNonNullElse(line.countIn(column), 0L);
    }

    private boolean isOne(Column column) {
        return block.lines.stream().allMatch(line -> count(line, column) == 1);
    }

    private boolean isSize(Column column) {
        return block.lines.stream().anyMatch(line -> count(line, column) > 99);
    }

    private boolean isProduct(Column total, Column one, Column other) {
        return block.lines.stream()
                        .allMatch(line -> line.countIn(one) != null
                                && line.countIn(other) != null
                                && count(line, one) * count(line, other) == count(line, total))
                && !isOne(other);
    }

    private List<Column> totalMeasures() {
        return columns.unknown().stream()
                .filter(column -> vocabulary.isIn(Term.TOTAL, column.header())
                        && (vocabulary.isIn(Term.AREA_WORD, column.header())
                                || vocabulary.mentions(column.header(), Field.LENGTH)))
                .toList();
    }

    /** Whether a row's total length or area is that of so many pieces, in any unit, as far as it is rounded or is of the finished size. */
    private boolean addsUp(ListRow line, Column measure, @Nullable Long pieces) {
        double total = line.numberIn(measure);
        double piece = line.numberIn(columns.get(Field.LENGTH))
                * (vocabulary.isIn(Term.AREA_WORD, measure.header()) ? line.numberIn(columns.get(Field.WIDTH)) : 1);
        return pieces != null
                && DoubleStream.of(1, 12, 100, 144, 1e3, 1e4, 1e6)
                        .anyMatch(scale -> Math.abs(pieces * piece / scale - total) <= 0.05 * total + 0.006);
    }

    /** A total that is right in most rows shows a wrong count or size in the others, and one that is right in none another factor. */
    private void holdToTotalMeasures(Column quantity) {
        for (Column measure : totalMeasures()) {
            List<ListRow> off = block.lines.stream()
                    .filter(line -> line.numberIn(measure) > 0 && !addsUp(line, measure, line.countIn(quantity)))
                    .toList();
            Optional<Column> factor = unknownCounts().stream()
                    .filter(sets -> !off.isEmpty()
                            && off.stream()
                                    .allMatch(line -> addsUp(line, measure, count(line, sets) * count(line, quantity))))
                    .findFirst();
            if (factor.isPresent()) {
                block.askWhat(
                        factor.get(), "multiplies the quantity in " + Fault.quote(measure.header()) + ".", Field.SETS);
            } else if (!off.isEmpty() && 2 * off.size() <= block.lines.size()) {
                block.file.warn(
                        off.get(0).row().number(),
                        measure.header(),
                        Fault.quote(off.get(0).text(measure))
                                + " does not follow from the row's size and quantity, which are what is cut.");
            }
        }
    }

    /** @param live whether a planner counts the pieces that are cut, so that a list's own count of them is not needed */
    void check(boolean live) {
        Column quantity = columns.get(Field.QUANTITY);
        if (quantity == null) {
            if (block.file.listType == ListType.ORDERS && !block.has(Field.SETS)) {
                block.file.blocks.stream()
                        .filter(other -> other.has(Field.QUANTITY) && !other.lines.isEmpty())
                        .findFirst()
                        .ifPresent(this::compareWith);
            }
            if (block.has(Field.SETS) && !block.has(Field.EACH)) {
                unknownCounts().stream()
                        .filter(column -> !isRunningNumber(block, column))
                        .forEach(column -> block.askWhat(column, "may be the count in each set.", Field.EACH));
            } else if (!block.has(Field.MIN_QUANTITY) && !block.has(Field.SETS)) {
                refuseHiddenQuantity();
            }
        } else if (block.file.listType == ListType.ORDERS && !quantity.heading().chosen()) {
            refuseOtherCounts(quantity, live);
            if (!block.has(Field.SETS)) {
                holdToTotalMeasures(quantity);
            }
            if (quantity.heading().field() == Field.EACH) {
                unknownCounts().stream()
                        .filter(column -> !isRunningNumber(block, column) && !isSize(column) && !isOne(column))
                        .forEach(column -> block.askWhat(
                                column, "may multiply " + Fault.quote(quantity.header()) + ".", Field.SETS));
            }
            if (quantity.heading().field() == Field.EACH
                    && Vocabulary.words(quantity.header()).contains("per")) {
                block.file.warn(Fault.quote(quantity.header())
                        + " is planned once. For more, add a column Sets. " + quantity.as(Field.QUANTITY)
                        + " confirms it.");
            }
        }
    }

    /** Programs list their parts by type, and again one by one. */
    private void compareWith(TableBlock counted) {
        if (block.lines.size() > 1 && pieces(block).equals(pieces(counted))) {
            block.fault("the rows under it are the same pieces as those under row "
                    + counted.columns.header().number() + ". Remove one of the tables.");
        } else {
            block.file.warn(
                    columns.header().number(),
                    "",
                    "this header has no quantity, though another has. Each row under it is one piece.");
        }
    }

    private static Map<List<Double>, Long> pieces(TableBlock table) {
        Column quantity = table.columns.get(Field.QUANTITY);
        return table.lines.stream()
                .collect(Collectors.toMap(
                        line -> Stream.of(Field.SIZE, Field.LENGTH, Field.WIDTH)
                                .map(side -> line.numberIn(table.columns.get(side)))
                                .toList(),
                        line -> quantity == null ? 1 : count(line, quantity),
                        Long::sum));
    }

    /** Without this, a quantity under an unknown header would silently become one piece, or unlimited stock. */
    private void refuseHiddenQuantity() {
        Stream<Column> numbered = Stream.of(Field.NUMBER, Field.LABEL)
                .flatMap(field -> columns.all(field).stream())
                .filter(column -> !column.heading().chosen() && vocabulary.mayMean(column.header(), Field.NUMBER))
                .filter(column -> !isRunningNumber(block, column));
        for (Column column : Stream.concat(numbered, columns.unknown().stream())
                .filter(column -> holdsCounts(column, UnknownColumns.MOSTLY) && !changesNothing(column))
                .toList()) {

            if (column.header().isEmpty()) {
                if (!isRunningNumber(block, column)) {
                    block.fault(
                            "column " + (column.index() + 1)
                                    + " holds whole numbers and has no header. If it is the quantity, head it Qty, and else Pos.");
                }
            } else if (!columns.unknown().contains(column)
                    && steps(block, column).allMatch(step -> step > 0)) {
                block.file.warn(Fault.quote(column.header())
                        + " was taken for a running number, and not for the quantity. Give " + column.as(Field.QUANTITY)
                        + " or " + column.as(Field.IGNORE) + ".");
            } else {
                block.askWhat(column, "holds whole numbers, and no column is known as the quantity.", Field.QUANTITY);
            }
        }
    }

    /** An order is one piece anyway, and an id counts nothing. */
    private boolean changesNothing(Column column) {
        return (block.file.listType == ListType.ORDERS && isOne(column))
                || (Vocabulary.words(column.header()).contains("id")
                        && !vocabulary.mentions(column.header(), Field.QUANTITY));
    }

    /** Whether the column counts up from 0 or 1, under each title anew or straight through. */
    static boolean isRunningNumber(TableBlock block, Column column) {
        Long first = block.lines.get(0).countIn(column);
        return first != null && first <= 1 && steps(block, column).allMatch(step -> step == 1);
    }

    /** How far each row's number is above the one before it. */
    private static LongStream steps(TableBlock block, Column column) {
        return IntStream.range(1, block.lines.size()).mapToLong(index -> {
            ListRow before = block.lines.get(index - 1);
            ListRow line = block.lines.get(index);
            long number = Objects.requireNonNullElse(line.countIn(column), -1L);
            boolean anew = line.title().row() != before.title().row() && number == 1;
            return anew ? 1 : number - Objects.requireNonNullElse(before.countIn(column), -1L);
        });
    }

    private boolean holdsCounts(Column column) {
        return holdsCounts(column, 1);
    }

    /** @param share of its filled cells, at least */
    private boolean holdsCounts(Column column, double share) {

        List<ListRow> filled = block.lines.stream()
                .filter(line -> !line.text(column).isEmpty())
                .toList();
        List<Long> counts = filled.stream()
                .map(line -> line.countIn(column))
                .filter(Objects::nonNull)
                .toList();
        return column.unit() == null
                && counts.size() >= share * filled.size()
                && counts.stream().anyMatch(count -> count > 0)
                && counts.stream().anyMatch(count -> count <= LARGEST_LIKELY_COUNT);
    }

    private void refuseOtherCounts(Column quantity, boolean live) {
        Column sets = columns.get(Field.SETS);
        boolean total = quantity.heading().qualified();
        if (sets != null
                && !total
                && !block.has(Field.EACH)
                && block.lines.stream().anyMatch(line -> !Objects.equals(line.countIn(sets), 1L))) {
            block.ask(
                    Fault.quote(quantity.header()) + " may be the count for each of the " + Fault.quote(sets.header())
                            + ", or the total.",
                    quantity.answer(Field.EACH),
                    quantity.answer(Field.QUANTITY));
        }
        Stream<Column> named =
                Stream.concat(columns.all(Field.QUANTITY).stream().skip(1), columns.all(Field.REMAINING).stream());
        Stream<Column> worded = columns.unknown().stream()
                .filter(column -> vocabulary.mentions(column.header(), Field.QUANTITY)
                        || Totals.isTotalCount(column.header(), vocabulary));
        Stream<Column> each = sets == null && !total ? columns.all(Field.EACH).stream() : Stream.of();
        for (Column other : Stream.of(named, worded, each)
                .flatMap(Function.identity())
                .filter(column -> !column.header().equals(quantity.header()) && holdsCounts(column))
                .toList()) {
            if (block.lines.stream().allMatch(line -> agrees(line, quantity, other, sets))) {
                continue;
            }
            String finding = Fault.quote(quantity.header()) + " and " + Fault.quote(other.header())
                    + " both count pieces, and differ. ";
            if (live && !total) {
                block.file.warn(finding + "The first was taken for each order's total. " + quantity.as(Field.QUANTITY)
                        + " confirms that.");
            } else {
                block.ask(finding + "One is to be cut.", quantity.answer(Field.QUANTITY), other.answer(Field.QUANTITY));
            }
        }
    }

    private static boolean agrees(ListRow line, Column quantity, Column other, @Nullable Column sets) {
        Long count = line.countIn(other);
        Long times = sets == null ? null : line.countIn(sets);
        Long whole = line.countIn(quantity);
        return count == null || count.equals(whole) || (times != null && whole != null && count * times == whole);
    }
}
