package dev.recut.ingest.importer;

import dev.recut.ingest.columns.Columns;
import dev.recut.ingest.columns.Columns.Column;
import dev.recut.ingest.columns.Field;
import dev.recut.ingest.columns.ListType;
import dev.recut.ingest.columns.Vocabulary;
import dev.recut.ingest.value.Unit;
import dev.recut.model.Fault;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Refuses a block where a column that is not used may change how many pieces are cut, or how large. */
final class HiddenColumns {
    /** Whole numbers from here on are article numbers sooner than counts. */
    private static final long LARGEST_LIKELY_COUNT = 99_999;

    private static final BigDecimal LARGEST_LIKELY_ALLOWANCE = new BigDecimal("1.3");

    private final TableBlock block;
    private final Columns columns;
    private final Vocabulary vocabulary;

    HiddenColumns(TableBlock block) {
        this.block = block;
        this.columns = block.columns;
        this.vocabulary = block.file.vocabulary;
    }

    /** @param live whether a planner counts the pieces that are cut, so that a list's own count of them is not needed */
    void checkCounts(boolean live) {
        Column quantity = columns.get(Field.QUANTITY);
        if (quantity == null) {
            if (!block.has(Field.MIN_QUANTITY) && !block.has(Field.SETS)) {
                refuseHiddenQuantity();
            }
        } else if (block.file.listType == ListType.ORDERS && !quantity.heading().chosen()) {
            refuseOtherCounts(quantity, live);
            if (quantity.heading().field() == Field.EACH
                    && Vocabulary.words(quantity.header()).contains("per")) {
                block.file.report.warn(block.file.name + ": " + Fault.quote(quantity.header())
                        + " is planned once. For more, add a column Sets. " + quantity.as(Field.QUANTITY)
                        + " confirms it.");
            }
        }
    }

    /** Without this, a quantity under an unknown header would silently become one piece, or unlimited stock. */
    private void refuseHiddenQuantity() {
        Stream<Column> numbered = Stream.of(Field.NUMBER, Field.LABEL)
                .flatMap(field -> columns.all(field).stream())
                .filter(column -> !column.heading().chosen() && vocabulary.mayMean(column.header(), Field.NUMBER))
                .filter(column -> !isRunningNumber(block, column));
        for (Column column : Stream.concat(numbered, columns.unknown().stream())
                .filter(this::holdsCounts)
                .toList()) {
            String choice = "Give " + column.as(Field.QUANTITY) + " or " + column.as(Field.IGNORE) + ".";
            if (column.header().isEmpty()) {
                if (!isRunningNumber(block, column)) {
                    block.fault(
                            "column " + (column.index() + 1)
                                    + " holds whole numbers and has no header. If it is the quantity, head it Qty, and else Pos.");
                }
            } else if (!columns.unknown().contains(column)
                    && steps(block, column).allMatch(step -> step > 0)) {
                block.file.report.warn(block.file.name + ": " + Fault.quote(column.header())
                        + " was taken for a running number, and not for the quantity. " + choice);
            } else {
                block.fault("no column is known as the quantity, but " + Fault.quote(column.header())
                        + " holds whole numbers. " + choice);
            }
        }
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
        boolean measured = column.header().matches("(?i).*[ (_\\[](?:mm|cm|m|in|ft|kg)[)\\]]?");
        List<ListRow> filled = block.lines.stream()
                .filter(line -> !line.text(column).isEmpty())
                .toList();
        List<Long> counts = filled.stream()
                .map(line -> line.countIn(column))
                .filter(Objects::nonNull)
                .toList();
        return !measured
                && counts.size() == filled.size()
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
            block.fault(Fault.quote(quantity.header()) + " may be the count for each of the "
                    + Fault.quote(sets.header()) + ". If so, give " + quantity.as(Field.EACH)
                    + ", and if it is the total, " + quantity.as(Field.QUANTITY) + ".");
        }
        Stream<Column> named =
                Stream.concat(columns.all(Field.QUANTITY).stream().skip(1), columns.all(Field.REMAINING).stream());
        Stream<Column> worded = columns.unknown().stream()
                .filter(column -> Vocabulary.words(column.header()).stream()
                        .anyMatch(word -> vocabulary.mayMean(word, Field.QUANTITY)));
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
                block.file.report.warn(block.file.name + ": " + finding + "The first was taken for each order's total. "
                        + quantity.as(Field.QUANTITY) + " confirms that.");
            } else {
                block.fault(finding + "Say which is to be cut: " + quantity.as(Field.QUANTITY) + " or "
                        + other.as(Field.QUANTITY) + ".");
            }
        }
    }

    private static boolean agrees(ListRow line, Column quantity, Column other, @Nullable Column sets) {
        Long count = line.countIn(other);
        Long times = sets == null ? null : line.countIn(sets);
        Long whole = line.countIn(quantity);
        return count == null || count.equals(whole) || (times != null && whole != null && count * times == whole);
    }

    /** A second length that is a little larger in each row may be the one to cut, under a word that is not known. */
    void checkSizes(Unit unit) {
        for (Field field : List.of(Field.LENGTH, Field.WIDTH)) {
            Column side = columns.get(field);
            if (side != null) {
                refuseInchesBesideFeet(side);
            }
            if (side == null || side.heading().chosen() || side.heading().qualified()) {
                continue;
            }
            String word = Vocabulary.words(side.header()).stream().findFirst().orElse("");
            for (Column other : columns.unknown()) {
                if (word.length() > 2
                        && Vocabulary.key(other.header()).contains(word)
                        && isALittleLarger(other, side, unit)) {
                    block.fault(Fault.quote(other.header()) + " is a little more than " + Fault.quote(side.header())
                            + ". Say which is to be cut: " + other.as(field) + " or " + side.as(field) + ".");
                }
            }
        }
    }

    private void refuseInchesBesideFeet(Column side) {
        for (Column other : columns.unknown()) {
            if (Objects.equals(side.unit(), Unit.known("ft"))
                    && other.index() == side.index() + 1
                    && Objects.equals(Unit.known(other.header()), Unit.known("in"))) {
                block.fault(Fault.quote(other.header()) + " seems to add to " + Fault.quote(side.header())
                        + ". Write both in one cell, as 7' 6\", or give " + other.as(Field.IGNORE) + ".");
            }
        }
    }

    private boolean isALittleLarger(Column other, Column side, Unit unit) {
        boolean larger = false;
        for (ListRow line : block.lines) {
            BigDecimal used = line.dimensionIn(side, unit);
            BigDecimal unused = line.dimensionIn(other, unit);
            if (used != null && unused != null) {
                if (unused.compareTo(used) < 0 || unused.compareTo(used.multiply(LARGEST_LIKELY_ALLOWANCE)) > 0) {
                    return false;
                }
                larger |= unused.compareTo(used) > 0;
            }
        }
        return larger;
    }
}
