package dev.recut.ingest;

import dev.recut.ingest.value.Unit;
import dev.recut.model.Decimals;
import dev.recut.model.Kind;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the dimension columns of the orders and the stock, taken together, say about the material. */
record Sides(@Nullable Listing orders, @Nullable Listing stock) {
    /** The kind that follows from the columns and, where both lists have a thickness, from these lines. */
    Kind kind(List<Line> orderLines, List<Line> stockLines, Unit unit) {
        if (orders != null
                && Stream.of(Field.MIN_LENGTH, Field.MIN_AREA, Field.MAX_AREA).anyMatch(orders::has)) {
            return Kind.COIL;
        } else if (orders != null && stock != null && isFlat(orders) && !isFlat(stock) && size(stock) == Field.WIDTH) {
            return Kind.SHEETER;
        } else if (!both().allMatch(Sides::isFlat)) {
            return Kind.LINEAR;
        } else if (orders == null || stock == null || !both().allMatch(list -> list.has(Field.THICKNESS))) {
            return Kind.PANEL;
        }
        return thicknesses(stockLines, unit).containsAll(thicknesses(orderLines, unit)) ? Kind.PANEL : Kind.PLATE;
    }

    /** The column that holds a linear size. Of a length and a width, it is the one that the other list has too. */
    Field size(Listing listing) {
        if (listing.has(Field.SIZE)) {
            return Field.SIZE;
        } else if (isFlat(listing)) {
            return both().anyMatch(other -> other.has(Field.WIDTH) && !other.has(Field.LENGTH))
                    ? Field.WIDTH
                    : Field.LENGTH;
        }
        return Stream.of(Field.LENGTH, Field.WIDTH, Field.WEIGHT)
                .filter(listing::has)
                .findFirst()
                .orElse(Field.SIZE);
    }

    /** The dimensions of a line that are not cut, and so tell materials apart: {@code 18}, {@code 40x20} or empty. */
    String section(Line line, Kind kind, Unit unit) {
        List<Field> fields = new ArrayList<>();
        if (kind == Kind.LINEAR && size(line.listing()) == Field.LENGTH) {
            fields.add(Field.WIDTH);
        }
        if (kind != Kind.PLATE) {
            fields.add(Field.THICKNESS);
        }
        fields.removeIf(field -> !line.listing().has(field));
        for (Field field : fields) {
            if (line.isEmpty(field) && kind != Kind.LINEAR) {
                line.fault(field, "the cell is empty, so the row's material is not known. Write its thickness.");
            }
        }
        Unit across = unit.family() == Unit.Family.LENGTH ? unit : Unit.MILLIMETRE;
        return fields.stream()
                .filter(field -> !line.isEmpty(field))
                .map(field -> Decimals.text(line.dimension(field, field.text, across)))
                .collect(Collectors.joining("x"));
    }

    /** Reports the columns that the kind needs and the list lacks, and returns whether it has them all. */
    boolean suffice(Listing listing, Kind kind) {
        boolean isOrders = listing.role == Role.ORDERS;
        List<Field> needed = switch (kind) {
            case LINEAR -> List.of(size(listing));
            case PANEL -> List.of(Field.LENGTH, Field.WIDTH);
            case PLATE -> List.of(Field.LENGTH, Field.WIDTH, Field.THICKNESS);
            case SHEETER -> isOrders ? List.of(Field.LENGTH, Field.WIDTH) : List.of(Field.WIDTH);
            case COIL ->
                isOrders
                        ? List.of(Field.WIDTH, Field.MIN_LENGTH, Field.MAX_LENGTH, Field.MIN_AREA, Field.MAX_AREA)
                        : List.of(Field.LENGTH, Field.WIDTH);
        };
        List<Field> missing =
                needed.stream().filter(field -> !listing.has(field)).toList();
        missing.forEach(field -> missing(listing, field, "which the kind " + kind.text() + " needs"));
        return missing.isEmpty();
    }

    /** Boards whose width stands under an unknown header must not be planned as bars. */
    void refuseHiddenWidth() {
        if (orders != null && stock != null && isFlat(orders) != isFlat(stock)) {
            Listing narrow = isFlat(orders) ? stock : orders;
            if (size(narrow) != Field.WIDTH) {
                missing(narrow, Field.WIDTH, "though the other list has one. For bars, give --kind linear");
            } else if (narrow.role == Role.ORDERS) {
                missing(narrow, Field.LENGTH, "though the stock has one. For rolls, give --kind linear");
            }
        }
    }

    private static void missing(Listing listing, Field field, String why) {
        listing.fault(
                listing.columns.header().number(),
                "",
                "there is no " + field.text + " column, " + why + ". Add it, or name yours with --column " + field.text
                        + "=HEADER.");
    }

    Stream<Listing> both() {
        return Stream.concat(Stream.ofNullable(orders), Stream.ofNullable(stock));
    }

    private static boolean isFlat(Listing listing) {
        return listing.has(Field.LENGTH) && listing.has(Field.WIDTH);
    }

    private static Set<BigDecimal> thicknesses(List<Line> lines, Unit unit) {
        return lines.stream()
                .map(line -> Decimals.normal(line.dimension(Field.THICKNESS, Field.THICKNESS.text, unit)))
                .collect(Collectors.toSet());
    }
}
