package dev.recut.ingest.importer;

import static java.math.BigDecimal.ZERO;

import dev.recut.ingest.columns.Columns.Column;
import dev.recut.ingest.columns.Field;
import dev.recut.ingest.columns.OrderOptions;
import dev.recut.ingest.columns.Term;
import dev.recut.ingest.columns.Vocabulary;
import dev.recut.ingest.table.Cell;
import dev.recut.ingest.value.Unit;
import dev.recut.model.Banding;
import dev.recut.model.Decimals;
import dev.recut.model.Fault;
import dev.recut.model.Limits;
import dev.recut.model.Shape;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the bands of one material's panels, and where that is asked for, works out the size to cut from the finished one. */
final class EdgeBanding {
    /** What a band is called where a cell only says yes. */
    private static final String UNNAMED = "band";

    /** The size to cut, and what goes on its edges. */
    record Panel(Shape cut, Banding banding) {
        /** A quarter turn clockwise, so that the start becomes the near edge. */
        Panel turned() {
            Shape finished = banding.finished();
            return new Panel(
                    cut.turned(),
                    new Banding(
                            /* start= */ banding.far(),
                            /* end= */ banding.near(),
                            /* near= */ banding.start(),
                            /* far= */ banding.end(),
                            finished == null ? null : finished.turned()));
        }
    }

    private final boolean derives;
    private final Unit unit;
    private final BandThickness thickness;
    private final BigDecimal premill;
    private final BigDecimal oversize;
    private final Set<String> unknownBands = new HashSet<>();

    EdgeBanding(OrderOptions options, Unit unit) {
        this.unit = unit;
        derives = options.finishedSizes();
        thickness = new BandThickness(options.bandThickness(), unit);
        premill = options.premill() == null ? ZERO : BandThickness.typed("--premill", options.premill(), unit);
        oversize = options.oversize() == null ? ZERO : BandThickness.typed("--oversize", options.oversize(), unit);
    }

    /** Whether the list says that its sizes are those to cut: by their headers, or by having the finished ones too. */
    static boolean givesCutSize(ListRow line) {
        Column length = line.block().columns.get(Field.LENGTH);
        return (length != null && length.heading().qualified())
                || finishedColumn(line, Field.LENGTH) != null
                || !line.isEmpty(Field.FINISHED_LENGTH);
    }

    /** @param listed the row's length and width */
    Panel read(ListRow line, Shape listed) {
        String start = band(line, Field.BAND_START);
        String end = band(line, Field.BAND_END);
        String near = band(line, Field.BAND_NEAR);
        String far = band(line, Field.BAND_FAR);
        ListFile file = line.file();
        Shape cut = listed;
        Shape finished = listed;
        if (givesCutSize(line)) {
            finished = Shape.of(
                    finished(line, Field.LENGTH, Field.FINISHED_LENGTH, listed.length()),
                    finished(line, Field.WIDTH, Field.FINISHED_WIDTH, listed.width()));
            if (derives) {
                file.note("it gives the sizes to cut, so they are cut as they are.");
            }
        } else if (derives) {
            cut = Shape.of(
                    side(
                            line,
                            Field.LENGTH,
                            listed.length(),
                            gain(line, Field.BAND_START, start).add(gain(line, Field.BAND_END, end))),
                    side(
                            line,
                            Field.WIDTH,
                            listed.width(),
                            gain(line, Field.BAND_NEAR, near).add(gain(line, Field.BAND_FAR, far))));
        } else if (!file.json && (start != null || end != null || near != null || far != null)) {
            file.note("it has edge bands, and its sizes are cut as they are. If they are"
                    + " finished sizes, --finished-sizes takes the bands' thickness off.");
        }
        // A side that is missing has its fault already.
        boolean differs = !finished.equals(cut)
                && listed.length().signum() > 0
                && listed.width().signum() > 0;
        return new Panel(cut, new Banding(start, end, near, far, differs ? finished : null));
    }

    private static @Nullable String band(ListRow line, Field edge) {
        Column column = line.block().columns.get(edge);
        if (column == null || line.file().json) {
            return line.text(edge);
        }
        line.block().columns.use(column, edge.text);
        Vocabulary vocabulary = line.file().vocabulary;
        Cell cell = line.row().cell(column.index());
        String text = cell.text();
        if (text.isEmpty()
                || cell.type() == Cell.Type.ERROR
                || text.matches("0[.,]0+")
                || vocabulary.is(Term.NO, text)
                || vocabulary.is(Term.NO_BAND, text)) {
            return null;
        }
        // A 1 may be a thickness, or a band's number.
        return vocabulary.is(Term.YES, text) && !cell.startsWithDigit()
                ? UNNAMED
                : RowNames.within(Limits.ID_LENGTH, text);
    }

    /** A column for the same side that ranks after the one that is cut, and is the finished size by its header. */
    private static @Nullable Column finishedColumn(ListRow line, Field side) {
        List<Column> columns = line.block().columns.all(side);
        return columns.stream()
                .skip(1)
                .filter(column -> column.heading().finished()
                        || column.heading().rank() == 0
                        || column.header().equals(columns.get(0).header()))
                .reduce((better, last) -> last)
                .orElse(null);
    }

    /** The size that is cut, where the list has no other. */
    private BigDecimal finished(ListRow line, Field side, Field own, BigDecimal cut) {
        if (!line.isEmpty(own)) {
            return line.dimension(own, own.text, unit);
        }
        Column column = finishedColumn(line, side);
        BigDecimal size = column == null ? null : line.dimensionIn(column, unit);
        if (column == null || size == null || !isNear(size, cut)) {
            return cut;
        }
        line.block().columns.use(column, "finished " + side.text);
        return size;
    }

    /** A value that is far from the size to cut is in another unit, or is something else. */
    private static boolean isNear(BigDecimal size, BigDecimal cut) {
        return size.signum() > 0
                && size.add(size).compareTo(cut) > 0
                && cut.add(cut).compareTo(size) > 0;
    }

    /** What milling and banding add to the piece at one edge. */
    private BigDecimal gain(ListRow line, Field edge, @Nullable String band) {
        if (band == null) {
            return ZERO;
        } else if (thickness.of(band).isEmpty() && unknownBands.add(band)) {
            line.fault(
                    edge,
                    Fault.quote(band) + " does not say how thick it is. Give --band-thickness "
                            + Fault.quote(band + "=1") + ", or --band-thickness 1 for all such bands.");
        }
        return thickness.of(band).orElse(ZERO).subtract(premill);
    }

    private BigDecimal side(ListRow line, Field field, BigDecimal finished, BigDecimal gain) {
        BigDecimal cut = finished.subtract(gain).add(oversize);
        if (finished.signum() > 0 && cut.signum() <= 0) {
            line.fault(
                    field,
                    Decimals.text(finished)
                            + " leaves nothing to cut under its bands. Correct the size, or their thickness.");
        }
        return finished.signum() > 0 && cut.signum() > 0 ? cut : finished;
    }
}
