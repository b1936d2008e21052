package dev.recut.ingest.importer;

import static java.util.Objects.requireNonNull;

import dev.recut.ingest.columns.Columns;
import dev.recut.ingest.columns.Field;
import dev.recut.ingest.columns.ListType;
import dev.recut.ingest.columns.TableReading.Answer;
import dev.recut.ingest.columns.Term;
import dev.recut.ingest.columns.Vocabulary;
import dev.recut.ingest.value.Unit;
import dev.recut.model.Decimals;
import dev.recut.model.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the dimensions of one material's orders and stock, taken together, say about it.
 *
 * @param orders the fields that its orders have; null if there is no such list
 */
record ListDimensions(@Nullable Set<Field> orders, @Nullable Set<Field> stock) {
    private static final Set<Field> COIL = EnumSet.of(Field.MIN_LENGTH, Field.MIN_AREA, Field.MAX_AREA);

    /** A material that has rows in only one list is taken to be like the rest of the other, if its rows are. */
    static ListDimensions of(Grouping.Group material, ListDimensions all) {
        Set<Field> ordered = fields(material.orders());
        Set<Field> stocked = fields(material.stock());
        return new ListDimensions(
                ordered == null && Objects.equals(stocked, all.stock) ? all.orders : ordered,
                stocked == null && Objects.equals(ordered, all.orders) ? all.stock : stocked);
    }

    /** The dimensions that any of the lines has; null if there are no lines. */
    static @Nullable Set<Field> fields(List<ListRow> lines) {
        return lines.isEmpty()
                ? null
                : Arrays.stream(Field.values())
                        .filter(field -> field.isSide() || field == Field.THICKNESS || COIL.contains(field))
                        .filter(field -> lines.stream().anyMatch(line -> !line.isEmpty(field)))
                        .collect(Collectors.toSet());
    }

    static boolean isBar(ListRow line) {
        return line.isEmpty(Field.WIDTH) && !(line.isEmpty(Field.LENGTH) && line.isEmpty(Field.SIZE));
    }

    /** The kind that follows from the columns and, where both lists have a thickness, from these lines. */
    Kind kind(Grouping.Group material, Unit unit) {
        if (orders != null && !Collections.disjoint(orders, COIL)) {
            return Kind.COIL;
        } else if (orders != null && stock != null && isFlat(orders) && !isFlat(stock) && size(stock) == Field.WIDTH) {
            return Kind.SHEETER;
        } else if (!both().allMatch(ListDimensions::isFlat)) {
            return Kind.LINEAR;
        } else if (material.stock().isEmpty()
                || orders == null
                || !both().allMatch(list -> list.contains(Field.THICKNESS))) {
            return Kind.PANEL;
        }
        return thicknesses(material.stock(), unit).containsAll(thicknesses(material.orders(), unit))
                ? Kind.PANEL
                : Kind.PLATE;
    }

    /** The column that holds a line's linear size. */
    Field size(ListRow line) {
        Field usual = size(fieldsOf(line));
        Columns.Column size = line.block().columns.get(Field.SIZE);
        if (size == null) {
            return usual == Field.SIZE && line.block().has(Field.LENGTH) ? Field.LENGTH : usual;
        }
        boolean namesTheBar = !line.isEmpty(Field.LENGTH)
                && !line.file().json
                && !size.heading().chosen()
                && !size.heading().qualified();
        return namesTheBar ? Field.LENGTH : Field.SIZE;
    }

    /** Of a length and a width, the size is the one that the other list has too. */
    private Field size(Set<Field> fields) {
        if (fields.contains(Field.SIZE)) {
            return Field.SIZE;
        } else if (isFlat(fields)) {
            return both().anyMatch(other -> other.contains(Field.WIDTH) && !other.contains(Field.LENGTH))
                    ? Field.WIDTH
                    : Field.LENGTH;
        }
        return Stream.of(Field.LENGTH, Field.WIDTH, Field.WEIGHT)
                .filter(fields::contains)
                .findFirst()
                .orElse(Field.SIZE);
    }

    /** The dimensions of a line that are not cut, and so tell materials apart: {@code 18}, {@code 40x20} or empty. */
    String section(ListRow line, Kind kind, Unit unit) {
        Unit across = unit.family() == Unit.Family.LENGTH ? unit : Unit.MILLIMETRE;
        List<String> sides = new ArrayList<>();
        if (kind == Kind.LINEAR && size(line) == Field.LENGTH && !line.isEmpty(Field.WIDTH)) {
            sides.add(Decimals.text(line.dimension(Field.WIDTH, Field.WIDTH.text, across)));
        }
        if (kind != Kind.PLATE && !line.isEmpty(Field.THICKNESS)) {
            sides.add(line.thickness(across));
        } else if (kind != Kind.PLATE && kind != Kind.LINEAR && fieldsOf(line).contains(Field.THICKNESS)) {
            line.fault(Field.THICKNESS, "the cell is empty, so the row's material is not known. Write its thickness.");
        }
        return String.join("x", sides);
    }

    /** Reports the columns that the kind needs and the line's block lacks, and returns whether it has them all. */
    boolean suffice(ListRow line, Kind kind) {
        boolean isOrders = line.file().listType == ListType.ORDERS;
        List<Field> needed = switch (kind) {
            case LINEAR -> List.of(size(line));
            case PANEL -> List.of(Field.LENGTH, Field.WIDTH);
            case PLATE -> List.of(Field.LENGTH, Field.WIDTH, Field.THICKNESS);
            case SHEETER -> isOrders ? List.of(Field.LENGTH, Field.WIDTH) : List.of(Field.WIDTH);
            case COIL ->
                isOrders
                        ? List.of(Field.WIDTH, Field.MIN_LENGTH, Field.MAX_LENGTH, Field.MIN_AREA, Field.MAX_AREA)
                        : List.of(Field.LENGTH, Field.WIDTH);
        };
        List<Field> missing =
                needed.stream().filter(field -> !line.block().has(field)).toList();
        missing.forEach(field -> missing(line, field, "which the kind " + kind.text() + " needs"));
        return missing.isEmpty();
    }

    /** Boards whose width is missing, or stands under an unknown header, must not be planned as bars. */
    void refuseHiddenWidth(Grouping.Group material) {
        if (orders == null || stock == null || isFlat(orders) == isFlat(stock)) {
            return;
        }
        boolean inStock = isFlat(orders);
        for (ListRow line : inStock ? material.stock() : material.orders()) {
            if (size(line) != Field.WIDTH) {
                missing(line, Field.WIDTH, "though the other list has one. For bars, give --kind linear");
            } else if (!inStock) {
                missing(line, Field.LENGTH, "though the stock has one. For rolls, give --kind linear");
            }
        }
    }

    private static void missing(ListRow line, Field field, String why) {
        if (line.block().has(field)) {
            line.fault(field, "the cell is empty, " + why + ".");
            return;
        }
        Answer[] answers = maybeSides(line.block()).stream()
                .limit(3)
                .map(column -> column.answer(field))
                .toArray(Answer[]::new);
        String finding = "there is no " + field.text + " column, " + why + ".";
        if (answers.length == 0) {
            line.block().fault(finding + " Add it.");
        } else {
            line.block().ask(finding + " It may have another header.", answers);
        }
    }

    /** Orders with one side, for stock with two, have the other in their only other column of sizes. */
    void settleSecondSide(TableBlock block) {
        if (stock == null
                || !isFlat(stock)
                || block.has(Field.LENGTH) == block.has(Field.WIDTH)
                || !block.has(Field.QUANTITY)
                || COIL.stream().anyMatch(block::has)) {
            return;
        }
        Field lacking = block.has(Field.LENGTH) ? Field.WIDTH : Field.LENGTH;
        Columns.Column known = block.columns.get(lacking == Field.WIDTH ? Field.LENGTH : Field.WIDTH);
        Vocabulary vocabulary = block.file.vocabulary;
        List<Columns.Column> sizes = maybeSides(block).stream()
                .filter(column -> vocabulary.mentions(column.header(), lacking) || isLike(block, column, known))
                .toList();
        if (sizes.size() == 1 && !vocabulary.isIn(Term.TOTAL, sizes.get(0).header())) {
            block.settle(sizes.get(0), lacking, "the stock has two sides and no other column has sizes");
        }
    }

    /** A thickness or a cabinet's number is far smaller than the side of most pieces, and an article's number far larger. */
    private static boolean isLike(TableBlock block, Columns.Column column, Columns.@Nullable Column side) {
        double[] ratios = block.lines.stream()
                .mapToDouble(line -> line.numberIn(column) / line.numberIn(side))
                .sorted()
                .toArray();
        return ratios[0] > 0
                && ratios[ratios.length / 2] > 0.125
                && ratios[ratios.length - 1] < 50
                && block.lines.stream().anyMatch(line -> line.numberIn(column) != 1)
                && !block.file.vocabulary.mentions(column.header(), Field.values());
    }

    /** The unknown columns that start with a size, those next to a known side first. */
    private static List<Columns.Column> maybeSides(TableBlock block) {
        int side = Stream.of(Field.LENGTH, Field.WIDTH)
                .flatMap(field -> block.columns.all(field).stream())
                .mapToInt(Columns.Column::index)
                .findFirst()
                .orElse(0);
        return block.columns.unknown().stream()
                .filter(column ->
                        !column.header().isEmpty() && block.lines.get(0).dimensionIn(column, Unit.MILLIMETRE) != null)
                .sorted(Comparator.comparingInt(column -> Math.abs(column.index() - side)))
                .toList();
    }

    private Set<Field> fieldsOf(ListRow line) {
        return requireNonNull(line.file().listType == ListType.ORDERS ? orders : stock);
    }

    private Stream<Set<Field>> both() {
        return Stream.concat(Stream.ofNullable(orders), Stream.ofNullable(stock));
    }

    private static boolean isFlat(Set<Field> fields) {
        return fields.contains(Field.LENGTH) && fields.contains(Field.WIDTH);
    }

    private static Set<String> thicknesses(List<ListRow> lines, Unit unit) {
        return lines.stream().map(line -> line.thickness(unit)).collect(Collectors.toSet());
    }
}
