package dev.recut.ingest.importer;

import static java.util.Objects.requireNonNull;

import dev.recut.ingest.columns.Columns;
import dev.recut.ingest.columns.Field;
import dev.recut.ingest.columns.Grain;
import dev.recut.model.Fault;
import dev.recut.model.Shape;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lays a piece that may not be turned so that its grain follows the stock's. A list by length and width has the grain
 * along the length, and a list by width and height has it up the height, which is read as the model's width.
 */
final class Orientation {
    private final List<ListRow> stock;
    private final boolean upright;

    /** @param shapes of the stock in those lines, or if there are none, of what the planner has */
    Orientation(List<ListRow> stock, List<Shape> shapes) {
        this.stock = stock;
        long standing = shapes.stream()
                .filter(shape -> shape.width().compareTo(shape.length()) > 0)
                .count();
        this.upright = 2 * standing > shapes.size();
    }

    /**
     * Whether the piece is to be turned from how it was read.
     *
     * @param grain null if the piece is fixed by another column, or by the material
     */
    boolean turns(ListRow line, Shape read, @Nullable Grain grain) {
        Columns columns = line.block().columns;
        boolean byHeight = columns.byHeight();
        if (!byHeight && (grain == Grain.VERTICAL || grain == Grain.HORIZONTAL)) {
            line.fault(
                    Field.GRAIN,
                    Fault.quote(String.valueOf(line.text(Field.GRAIN)))
                            + " does not say which side is meant, since the list has no height. Write length or width.");
        }
        boolean alongLength = switch (grain == null ? Grain.USUAL : grain) {
            case ALONG_WIDTH, HORIZONTAL -> byHeight;
            case LONG_SIDE -> read.length().compareTo(read.width()) >= 0;
            case SHORT_SIDE -> read.length().compareTo(read.width()) <= 0;
            default -> !byHeight;
        };
        boolean stockByHeight = !stock.isEmpty() && stock.get(0).block().columns.byHeight();
        boolean stockAlongLength =
                stock.isEmpty() ? !byHeight || (grain != null && !upright) : !stockByHeight || (!byHeight && !upright);
        if (byHeight && (stockAlongLength || stock.isEmpty())) {
            Columns.Column along = requireNonNull(columns.get(stockAlongLength ? Field.WIDTH : Field.LENGTH));
            Columns.Column across = requireNonNull(columns.get(stockAlongLength ? Field.LENGTH : Field.WIDTH));
            line.file()
                    .note("a fixed piece has its " + Fault.quote(along.header())
                            + " along the stock's length. For the other way, give " + across.as(Field.LENGTH)
                            + (stockAlongLength ? " " + along.as(Field.WIDTH) : "") + ".");
        } else if (!byHeight && !stockAlongLength) {
            Columns.Column height = requireNonNull(stock.get(0).block().columns.get(Field.WIDTH));
            line.file()
                    .note("a fixed piece has its length up the stock's "
                            + Fault.quote(height.header()) + ". Where the lists are sent apart, give "
                            + height.as(Field.LENGTH) + " with the stock.");
        }
        return alongLength != stockAlongLength;
    }
}
