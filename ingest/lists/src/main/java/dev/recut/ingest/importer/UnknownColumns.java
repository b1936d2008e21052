package dev.recut.ingest.importer;

import dev.recut.ingest.columns.Columns;
import dev.recut.ingest.columns.Columns.Column;
import dev.recut.ingest.columns.Field;
import dev.recut.ingest.columns.Grain;
import dev.recut.ingest.columns.ListType;
import dev.recut.ingest.columns.Term;
import dev.recut.ingest.columns.Vocabulary;
import dev.recut.ingest.table.Cell;
import dev.recut.ingest.value.Unit;
import dev.recut.ingest.value.Unreadable;
import dev.recut.model.Fault;
import dev.recut.model.Kind;
import dev.recut.model.Rules;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Judges unknown columns by their values, and asks about each that could change what is cut. */
final class UnknownColumns {
    private static final double LARGEST_ALLOWANCE = 1.3;

    /** A size to cut may be smaller too, by its edge bands. */
    private static final double LESS_BANDS = 0.9;

    /** A column is judged by this share of its cells, so that one "TBC" does not hide what it is. */
    static final double MOSTLY = 0.66;
    /** A list has few materials, thicknesses or profiles. */
    private static final int FEW = 8;

    /** So many of a column's values are enough to judge it by. */
    private static final int MOST_NAMES = 50;

    private static final Pattern LUMBER = Pattern.compile("(?i)\\b[1-8] ?[x×] ?\\d{1,2}\\b");

    static final Pattern EDGE = Pattern.compile("\\p{L}{1,2} ?[1-4]");
    private static final Pattern SIDES = Pattern.compile("(\\d+(?:\\.\\d+)?) ?[x×] ?(\\d+(?:\\.\\d+)?).*");

    private final TableBlock block;
    private final Columns columns;
    private final Vocabulary vocabulary;
    private final Unit unit;
    private final boolean ofStock;
    private final boolean bars;
    private final boolean turnable;
    private final boolean materialGiven;
    private @Nullable Collection<List<ListRow>> sharingStock;

    /** @param materialGiven whether the user has said that the rows are of one material */
    UnknownColumns(TableBlock block, List<Rules> materials, boolean materialGiven) {
        this.block = block;
        this.columns = block.columns;
        this.vocabulary = block.file.vocabulary;
        this.unit = Unit.of(materials.get(0).unit());
        this.bars = materials.stream().anyMatch(rules -> rules.kind() == Kind.LINEAR);
        this.ofStock = block.file.listType == ListType.STOCK;
        this.turnable =
                !ofStock && materials.stream().anyMatch(rules -> rules.kind().hasRotation() || rules.symmetric());
        this.materialGiven = materialGiven;
    }

    void check() {
        List<Column> unknown = columns.unknown().stream()
                .filter(column -> !column.header().isEmpty() && !vocabulary.isIn(Term.NOTE, column.header()))
                .filter(column -> !ofStock || !vocabulary.isIn(Term.LOT, column.header()))
                .filter(column -> values(column).findAny().isPresent())
                .toList();

        columns.all(Field.IGNORE).stream()
                .filter(column -> !column.heading().chosen() && holdsStatus(column))
                .forEach(this::askOfStatus);
        for (Column column : unknown) {
            if (holdsStatus(column)) {
                askOfStatus(column);
            } else if (ofStock
                    && bars
                    && !block.has(Field.DEFECTS)
                    && vocabulary.mentions(column.header(), Field.DEFECTS)) {
                block.askWhat(column, "may say where defects lie.", Field.DEFECTS);
            } else if (isYesOrNo(column)) {
                if (!isEdge(column)) {
                    askOfYesOrNo(column);
                }
            } else if (ofStock) {
                askOfSort(column, true);
            } else if (holdsLargerSizes(column)) {
                block.askWhat(
                        column,
                        "has sizes a little above those that are read. If they are to be cut, put them under the length and the width.");
            } else if (!askOfMeasure(column)
                    && Stream.of(Field.LENGTH, Field.WIDTH, Field.SIZE, Field.THICKNESS)
                            .noneMatch(side -> askOfSecondSize(column, side))) {
                askOfSort(column, true);
            }
        }
        columns.all(Field.TYPE).stream()
                .filter(column -> !column.heading().chosen())
                .forEach(column -> askOfSort(column, false));
        Set<String> titles = block.lines.stream()
                .map(line -> line.title().text())
                .distinct()
                .filter(this::namesAMaterial)
                .collect(Collectors.toSet());
        if (!ofStock
                && titles.size() > 1
                && varies(line ->
                        titles.contains(line.title().text()) ? line.title().text() : "")) {
            block.file.warn(
                    "its titles seem to name different materials, but their rows are planned from the same stock. To keep them apart, add a column Material.");
        }
    }

    /** Numbers that are named for a length or a weight which the orders lack may be what is ordered. */
    private boolean askOfMeasure(Column column) {
        Field measure = vocabulary.mentions(column.header(), Field.LENGTH) ? Field.LENGTH : Field.WEIGHT;
        Unit stated = column.unit();
        boolean lacking = measure == Field.LENGTH
                ? !block.has(Field.MIN_LENGTH)
                        && !vocabulary.isIn(Term.TOTAL, column.header())
                        && !vocabulary.isIn(Term.STOCK_WORD, column.header())
                : bars
                        && !block.has(Field.QUANTITY)
                        && !block.has(Field.SETS)
                        && (vocabulary.mentions(column.header(), measure)
                                || (stated != null && stated.family() == Unit.Family.WEIGHT));
        boolean open = lacking && !block.has(measure) && block.lines.get(0).numberIn(column) > 0;
        if (open) {
            block.askWhat(column, "may be the " + measure.text + " that is ordered.", measure);
        }
        return open;
    }

    private boolean holdsStatus(Column column) {
        return !block.has(Field.ENABLED)
                && !vocabulary.isIn(Term.NOTE, column.header())
                && values(column).anyMatch(text -> vocabulary.is(ofStock ? Term.SPOKEN_FOR : Term.CLOSED, text));
    }

    private void askOfStatus(Column column) {
        block.askWhat(
                column,
                "marks rows as " + (ofStock ? "reserved or gone" : "done or cancelled")
                        + ", which perhaps are not to be cut.",
                Field.ENABLED);
    }

    private boolean isYesOrNo(Column column) {
        return values(column)
                .allMatch(text -> (text.length() == 1 || !Character.isDigit(text.charAt(0)))
                        && (vocabulary.is(Term.YES, text) || vocabulary.is(Term.NO, text)));
    }

    /** Under L1 or Front, a yes is for an edge band. */
    private boolean isEdge(Column column) {
        return EDGE.matcher(column.header()).matches()
                || Stream.of(Term.LEFT, Term.RIGHT, Term.FRONT, Term.BACK, Term.NEAR, Term.FAR)
                        .anyMatch(edge -> vocabulary.isIn(edge, column.header()));
    }

    private boolean holdsLargerSizes(Column column) {
        DoubleSummaryStatistics ratios = block.lines.stream()
                .filter(line -> !line.text(column).isEmpty())
                .mapToDouble(line -> {
                    Matcher sides = SIDES.matcher(line.text(column));
                    double area = line.numberIn(columns.get(Field.LENGTH)) * line.numberIn(columns.get(Field.WIDTH));
                    return sides.matches()
                            ? Double.parseDouble(sides.group(1)) * Double.parseDouble(sides.group(2)) / area
                            : 0;
                })
                .summaryStatistics();
        return ratios.getMin() > 0.999 && ratios.getMax() > 1.001 && ratios.getMax() < Math.pow(LARGEST_ALLOWANCE, 2);
    }

    private void askOfYesOrNo(Column column) {
        boolean differs = block.lines.stream()
                        .map(line -> vocabulary.is(Term.YES, line.text(column)))
                        .distinct()
                        .count()
                > 1;
        if (mayFixPieces()
                && (differs
                        || vocabulary.isWithin(Term.TURN_WORD, column.header())
                        || values(column).anyMatch(text -> Character.isLetter(text.charAt(0))))) {
            block.askWhat(
                    column,
                    "says yes or no, perhaps to turning a piece or to cutting it.",
                    Field.ROTATABLE,
                    Field.ORIENTED,
                    Field.ENABLED);
        } else if (differs && !block.has(Field.ENABLED)) {
            block.askWhat(
                    column,
                    "says yes or no, perhaps to cutting " + (ofStock ? "this stock." : "a piece."),
                    Field.ENABLED);
        }
    }

    private boolean mayFixPieces() {
        return turnable
                && Stream.of(Field.ROTATABLE, Field.ORIENTED, Field.GRAIN).noneMatch(block::has);
    }

    /** A size near the one that is read may be the one to cut. Beside a size that may be the stock's, any smaller one may. */
    private boolean askOfSecondSize(Column other, Field field) {
        Column side = columns.get(field);
        if (side == null || (field == Field.THICKNESS && !side.heading().finished())) {
            return false;
        } else if (Unit.FOOT.equals(side.unit())
                && other.index() == side.index() + 1
                && Unit.INCH.equals(Unit.known(other.header()))) {
            block.fault(Fault.quote(other.header()) + " seems to add to " + Fault.quote(side.header())
                    + ". Write both in one cell, as 7' 6\", or give " + other.as(Field.IGNORE) + ".");
            return true;
        } else if (side.heading().chosen() || side.heading().qualified()) {
            return false;
        }
        boolean maybeStock = vocabulary.isIn(Term.STOCK_WORD, side.header())
                && block.lines.size() > 1
                && values(side).distinct().count() == 1;
        double least =
                maybeStock ? 0.01 : vocabulary.isIn(Term.CUT, other.header()) ? 1 / LARGEST_ALLOWANCE : LESS_BANDS;
        // The same size in another unit is rounded.
        double rounding =
                other.unit() == null || other.unit().equals(Objects.requireNonNullElse(side.unit(), unit)) ? 0 : 0.02;
        boolean differs = false;
        for (ListRow line : block.lines) {
            BigDecimal used = line.dimensionIn(side, unit);
            if (used != null
                    && used.signum() > 0
                    && !line.text(other).isEmpty()
                    && !line.row().cell(other.index()).isDash()) {
                BigDecimal unused = line.dimensionIn(other, unit);
                double ratio = unused == null ? 0 : unused.doubleValue() / used.doubleValue();
                if (ratio < least || ratio > LARGEST_ALLOWANCE) {
                    return false;
                }
                differs |= Math.abs(ratio - 1) > rounding;
            }
        }
        if (differs) {
            block.ask(
                    Fault.quote(other.header()) + " and " + Fault.quote(side.header())
                            + " could both be the size to cut.",
                    other.answer(field),
                    side.answer(field));
        }
        return differs;
    }

    /** A few values may be grain directions, or tell apart rows that would else share their stock. */
    private void askOfSort(Column column, boolean unknown) {
        List<String> few = values(column).distinct().limit(MOST_NAMES).toList();
        if (few.isEmpty()) {
            return;
        }
        String has = "has " + Quoted.first(3, few);
        Optional<Field> named = Stream.of(Field.values())
                .filter(field -> unknown
                        && (field == Field.THICKNESS
                                || field == Field.MATERIAL
                                || (field.isProperty() && field != Field.FINISH))
                        && !block.has(field))
                .filter(field -> vocabulary.mentions(column.header(), field))
                .reduce((earlier, later) -> later);
        if (mayFixPieces()
                && few.stream().allMatch(this::isGrain)
                && few.stream().anyMatch(text -> !vocabulary.is(Term.NO_GRAIN, text))) {
            block.askWhat(column, has + ", which may be the grain.", Field.GRAIN);
            return;
        }
        boolean gauge = few.size() <= FEW
                && Stream.of(Field.THICKNESS, Field.DIAMETER, Field.PROFILE).noneMatch(block::has)
                && isGauge(column);
        boolean names = 2 * few.stream().filter(this::namesAMaterial).count() > few.size()
                || (unknown && !ofStock && repeatsNames(column, few));
        if ((named.isPresent() || gauge || names) && few.size() > 1 && varies(line -> line.text(column))) {
            Field ofNames = bars ? Field.PROFILE : block.has(Field.MATERIAL) ? Field.DECOR : Field.MATERIAL;
            Field ofGauges = bars ? Field.DIAMETER : Field.THICKNESS;
            block.askWhat(
                    column, has + ", which may each need their own stock.", named.orElse(gauge ? ofGauges : ofNames));
        }
    }

    private boolean isGrain(String text) {
        try {
            return text.length() < 20 && Grain.of(text, vocabulary) != null;
        } catch (Unreadable noGrain) {
            return false;
        }
    }

    /** Thicknesses and diameters are whole or half millimetres up to 50, or sixteenths of an inch up to 2, and repeat or do not count up. */
    private boolean isGauge(Column column) {
        Unit given = Objects.requireNonNullElse(column.unit(), unit);
        double millimetres = given.equals(Unit.INCH) || given.family() != Unit.Family.LENGTH
                ? 1
                : given.convert(BigDecimal.ONE, Unit.MILLIMETRE).doubleValue();
        return isGauge(column, 1) || (millimetres != 1 && isGauge(column, millimetres));
    }

    private boolean isGauge(Column column, double scale) {
        boolean mostlyNumbers =
                block.lines.stream().filter(line -> line.numberIn(column) > 0).count() >= MOSTLY * block.lines.size();
        double[] sizes = block.lines.stream()
                .mapToDouble(line -> Math.rint(line.numberIn(column) * scale * 1e6) / 1e6)
                .filter(size -> !mostlyNumbers || !Double.isNaN(size))
                .distinct()
                .sorted()
                .toArray();
        boolean repeat = 2 * sizes.length <= block.lines.size();
        boolean metric = DoubleStream.of(sizes).allMatch(size -> size >= 3 && size <= 50 && size % 1 == 0)
                && (repeat || sizes[sizes.length - 1] - sizes[0] >= sizes.length);
        boolean inches = DoubleStream.of(sizes).allMatch(size -> size > 0 && size <= 2 && size * 16 % 1 == 0)
                && DoubleStream.of(sizes).anyMatch(size -> size % 1 != 0);
        boolean sheetMetal = repeat
                && DoubleStream.of(sizes).allMatch(size -> size >= 0.5 && size <= 50 && size * 2 % 1 == 0)
                && DoubleStream.of(sizes).anyMatch(size -> size % 1 != 0);
        return (metric || inches || sheetMetal) && !namesSomethingElse(column);
    }

    private boolean namesAMaterial(String text) {
        return vocabulary.isIn(Term.MATERIAL_WORD, text)
                || (bars ? MaterialProperties.SECTION : LUMBER).matcher(text).find();
    }

    /** In a list that says nothing else of its materials, any names that repeat may be those. */
    private boolean repeatsNames(Column column, List<String> few) {
        return !materialGiven
                && !block.has(Field.MATERIAL)
                && !block.has(Field.PROFILE)
                && !block.has(Field.DIAMETER)
                && (vocabulary.isIn(Term.STOCK_WORD, column.header())
                        || (few.size() <= FEW
                                && 2L * few.size() <= values(column).count()))
                && few.stream().allMatch(text -> text.chars().anyMatch(Character::isLetter))
                && !namesSomethingElse(column);
    }

    /** As "Cabinet type" and "Total weight" do. */
    private boolean namesSomethingElse(Column column) {
        return vocabulary.isIn(Term.TOTAL, column.header())
                || vocabulary.mentions(
                        column.header().replaceAll("(?i)code", ""),
                        Field.REFERENCE,
                        Field.WEIGHT,
                        Field.COST,
                        Field.QUANTITY);
    }

    /** Whether rows that are planned from the same stock differ in a value. */
    private boolean varies(Function<ListRow, String> value) {
        if (sharingStock == null) {
            List<Field> parting = Stream.of(Field.values())
                    .filter(field -> field.isProperty()
                            || field == Field.MATERIAL
                            || field == Field.THICKNESS
                            || (bars && !turnable && field == Field.WIDTH && block.has(Field.LENGTH)))
                    .toList();
            sharingStock = block.lines.stream()
                    .collect(Collectors.groupingBy(
                            line -> parting.stream().map(line::property).toList()))
                    .values();
        }
        return sharingStock.stream()
                .anyMatch(lines -> lines.stream()
                                .map(value)
                                .filter(text -> !text.isEmpty())
                                .distinct()
                                .limit(2)
                                .count()
                        > 1);
    }

    private Stream<String> values(Column column) {
        return block.lines.stream()
                .map(line -> line.row().cell(column.index()))
                .filter(cell -> !cell.isEmpty() && !cell.isDash())
                .map(Cell::text);
    }
}
