package dev.recut.ingest.importer;

import static java.math.BigDecimal.ZERO;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recut.ingest.columns.Columns;
import dev.recut.ingest.columns.Field;
import dev.recut.ingest.columns.Grain;
import dev.recut.ingest.columns.ListType;
import dev.recut.ingest.columns.OrderOptions;
import dev.recut.ingest.columns.RecordFields;
import dev.recut.ingest.columns.Term;
import dev.recut.ingest.columns.Vocabulary;
import dev.recut.ingest.table.Cell;
import dev.recut.ingest.value.Measurement;
import dev.recut.ingest.value.Numbers;
import dev.recut.ingest.value.Unit;
import dev.recut.ingest.value.Unreadable;
import dev.recut.model.Angles;
import dev.recut.model.Banding;
import dev.recut.model.Fault;
import dev.recut.model.Kind;
import dev.recut.model.Limits;
import dev.recut.model.Order;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.model.Trims;
import dev.recut.model.Validation;
import dev.recut.model.json.Json;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the lines of one material into its orders and stock. */
final class OrderAndStockReader {
    private static final long UNLIMITED = -1;

    /** Any other optional text of an order is its cell as it stands. */
    private static final Set<Field> TEXTS_READ_APART = Set.of(Field.LABEL, Field.GROUP, Field.PROJECT);

    private final Rules rules;
    private final Kind kind;
    private final Unit unit;
    private final ListDimensions sides;
    private final OrderOptions options;
    private final @Nullable Unit weighedIn;
    private final Map<TableBlock, ProjectAndNotes> texts = new HashMap<>();
    private final Map<TableBlock, RowMarks> marks = new HashMap<>();
    private final Map<TableBlock, ListedColumns> listedColumns = new HashMap<>();

    /** @param weighedIn the unit that the rule {@code weightPerSize} was given with */
    OrderAndStockReader(Rules rules, ListDimensions sides, OrderOptions options, @Nullable Unit weighedIn) {
        this.weighedIn = weighedIn;
        this.options = options;
        this.rules = rules;
        this.kind = rules.kind();
        this.unit = Unit.of(rules.unit());
        this.sides = sides;
    }

    List<Order> orders(List<ListRow> lines, Orientation orientation) {
        if (rules.depth() != null) {
            TableBlock.of(lines).forEach(AngleColumns::ask);
        }
        var bands = new EdgeBanding(kind == Kind.PANEL ? options : OrderOptions.NONE, unit);
        List<Order> orders =
                lines.stream().map(line -> order(line, orientation, bands)).toList();
        List<String> ids = RowNames.distinct(orders.stream().map(Order::id).toList());
        List<Order> named = new ArrayList<>();
        for (int index = 0; index < orders.size(); index++) {
            Order order = orders.get(index).toBuilder().id(ids.get(index)).build();
            report(lines.get(index), Validation.of(order, rules));
            named.add(order);
        }
        return named;
    }

    /**
     * Reads stock lines.
     *
     * @param countRequired whether stock is unlimited only where it says so
     * @param trims of a line, for the edges that have no column of their own
     */
    List<Stock> stock(List<ListRow> lines, boolean countRequired, Function<ListRow, Trims> trims) {

        List<Stock> stock = lines.stream()
                .map(line -> stock(line, countRequired, trims.apply(line)))
                .toList();
        List<String> ids = RowNames.distinct(stock.stream().map(Stock::id).toList());
        List<Stock> named = new ArrayList<>();
        for (int index = 0; index < stock.size(); index++) {
            Stock line = stock.get(index).toBuilder().id(ids.get(index)).build();
            report(lines.get(index), Validation.of(line, rules));
            named.add(line);
        }
        return named;
    }

    /** What the row says of itself, beside its label and its dimensions. */
    RowIdentity identity(ListRow line) {
        Columns columns = line.block().columns;
        Vocabulary vocabulary = line.file().vocabulary;
        Columns.Column id = line.isEmpty(Field.ID) ? null : columns.get(Field.ID);
        boolean ownId = id != null
                && vocabulary.mayMean(id.header(), Field.ID)
                && !vocabulary.mayMean(id.header(), Field.REFERENCE);
        List<Columns.Column> references = ownId && id != null && id.heading().rank() <= 0
                ? List.of()
                : Stream.of(
                                columns.all(Field.ID).stream().skip(1),
                                columns.all(Field.LABEL).stream()
                                        .skip(1)
                                        .filter(column -> vocabulary.mayMean(column.header(), Field.REFERENCE)),
                                columns.all(Field.NOTES).stream()
                                        .filter(column -> vocabulary.mayMean(column.header(), Field.REFERENCE)),
                                columns.all(Field.PROJECT).stream(),
                                columns.all(Field.REFERENCE).stream())
                        .flatMap(Function.identity())
                        .sorted(Comparator.comparing(column -> Vocabulary.key(column.header())))
                        .toList();
        boolean isOrder = line.file().listType == ListType.ORDERS;
        Shape shape = shape(line, kind != Kind.COIL || !isOrder);
        return new RowIdentity(
                id(line, shape),
                ownId,
                RowIdentity.reference(
                        references.stream()
                                .map(column -> Vocabulary.key(column.header()))
                                .toList(),
                        references.stream().map(line::text).toList()),
                columns.all(Field.LABEL).stream().map(line::text).toList(),
                isOrder ? texts(line).projects(line) : List.of(),
                RowIdentity.givenProject(isOrder ? options.project() : null),
                line.file().json || EdgeBanding.givesCutSize(line),
                isOrder
                        ? ""
                        : marks.computeIfAbsent(line.block(), RowMarks::new).of(line),
                listedColumns.computeIfAbsent(line.block(), block -> ListedColumns.of(block, texts(line))));
    }

    private ProjectAndNotes texts(ListRow line) {
        return texts.computeIfAbsent(line.block(), block -> new ProjectAndNotes(block, options));
    }

    private Order order(ListRow line, Orientation orientation, EdgeBanding bands) {
        Shape shape = shape(line, kind != Kind.COIL);
        String name = name(line, shape);
        Order.Builder order = Order.builder(id(line, shape), shape);
        String label = line.isEmpty(Field.ID) ? null : line.text(Field.LABEL);
        if (label != null || name.length() > Limits.ID_LENGTH) {
            order.label(RowNames.label(label != null ? label : name));
        }
        if (kind == Kind.COIL) {
            order.minLength(dimension(line, Field.MIN_LENGTH))
                    .maxLength(dimension(line, Field.MAX_LENGTH))
                    .minArea(line.dimension(Field.MIN_AREA, Field.MIN_AREA.text, unit.squared()))
                    .maxArea(line.dimension(Field.MAX_AREA, Field.MAX_AREA.text, unit.squared()));
        } else if (isByWeight(line)) {
            order.weight(weight(line));
            set(order::weightTolerance, line.number(Field.WEIGHT_TOLERANCE, Numbers::share));
        } else {
            PieceCounts.read(line, order);
        }
        var panel = kind == Kind.PANEL ? bands.read(line, shape) : new EdgeBanding.Panel(shape, Banding.NONE);
        if (kind.hasRotation() && rotation(line, order, shape, orientation)) {
            panel = panel.turned();
        }
        Angles angles = AngleColumns.read(line);
        if (kind == Kind.LINEAR && (rules.symmetric() || !angles.isSquare())) {
            order.rotatable(line.value(Field.ROTATABLE, line.file().vocabulary::yes));
        }
        order.shape(panel.cut()).banding(panel.banding()).angles(angles);
        order.project(texts(line).project(line)).notes(texts(line).notes(line));
        set(order::revenue, price(line, Field.REVENUE, shape, kind == Kind.COIL));
        Columns.Column priority = line.block().columns.get(Field.PRIORITY);
        if (priority != null
                && !line.file().json
                && line.text(priority).matches("\\p{L}+")
                && !priority.heading().chosen()) {
            line.block()
                    .askWhat(
                            priority,
                            "has words, and a priority is a number. Write numbers, or keep the words as a note.");
        } else {
            set(order::priority, line.number(Field.PRIORITY, Numbers::number));
        }
        order.group(line.text(line.block().has(Field.GROUP) ? Field.GROUP : Field.COLOUR, Field.GROUP.text))
                .due(line.moment(Field.DUE))
                .lots(names(line, Field.LOTS))
                .grades(names(line, Field.GRADES));
        return RecordFields.ORDER.withTexts(
                order.build(), field -> TEXTS_READ_APART.contains(field) ? null : line.text(field));
    }

    /** A slash parts none, since it is in the names of heats and of dual grades. */
    private static List<String> names(ListRow line, Field field) {
        String text = name(line, field);
        Stream<String> names = text == null
                ? Stream.empty()
                : line.file().json && text.startsWith("[")
                        ? Json.parse(text).valueStream().map(JsonNode::asText)
                        : Stream.of(text.split("[,;|\\n]| or ", -1));
        return names.map(String::strip)
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
    }

    /** A dash is none. */
    private static @Nullable String name(ListRow line, Field field) {
        String text = line.text(field);
        return text == null || (!line.file().json && Cell.of(text).isDash()) ? null : text;
    }

    /** In the unit of the rule {@code weightPerSize}. A rule that names none passes only for kilograms and plain numbers. */
    private @Nullable BigDecimal weight(ListRow line) {
        if (rules.weightPerSize() == null && !line.file().json) {
            line.block()
                    .askWhat(
                            requireNonNull(line.block().columns.get(Field.WEIGHT)),
                            "is what is ordered only with --rule weightPerSize=N. Else each row is one piece.");
            return null;
        }
        Unit stated = line.weightUnit();
        return line.number(Field.WEIGHT, (numbers, text) -> {
            BigDecimal weight = Measurement.parse(text, numbers).value();
            if (stated != null && weighedIn == null && !stated.equals(Unit.KILOGRAM)) {
                throw new Unreadable(
                        "is in " + stated.symbol()
                                + ", and the rule weightPerSize may be in another unit. Give it with its unit, as in --rule \"weightPerSize=0.5 kg\".");
            }
            return stated == null || weighedIn == null ? weight : stated.convert(weight, weighedIn);
        });
    }

    private boolean isByWeight(ListRow line) {
        boolean weighed = kind == Kind.LINEAR && sides.size(line) != Field.WEIGHT && !line.isEmpty(Field.WEIGHT);
        return weighed && line.isEmpty(Field.QUANTITY) && line.isEmpty(Field.MIN_QUANTITY);
    }

    /** Sets whether the piece may be turned, and returns whether it is to lie turned from how it was read. */
    private boolean rotation(ListRow line, Order.Builder order, Shape shape, Orientation orientation) {
        Vocabulary vocabulary = line.file().vocabulary;
        // MaxCut's third answer leaves it to the material.
        Boolean rotatable = "Same As Sheet".equalsIgnoreCase(line.text(Field.ROTATABLE))
                ? null
                : line.value(Field.ROTATABLE, vocabulary::yes);
        Boolean oriented = line.value(Field.ORIENTED, vocabulary::yes);
        Grain grain = line.block().grainIsInHeader
                ? Grain.USUAL
                : line.value(Field.GRAIN, text -> Grain.of(text, vocabulary));
        List<Boolean> answers = Stream.of(
                        rotatable,
                        oriented == null ? null : (Boolean) !oriented,
                        grain == null ? null : (Boolean) (grain == Grain.NONE))
                .filter(Objects::nonNull)
                .toList();
        if (!answers.isEmpty()) {
            order.rotatable(!answers.contains(false));
        }
        return (answers.isEmpty() ? !rules.rotatable() : answers.contains(false))
                && orientation.turns(line, shape, grain == Grain.NONE ? null : grain);
    }

    private Stock stock(ListRow line, boolean countRequired, Trims trims) {
        Shape shape = shape(line, true);
        Long quantity = line.count(
                Field.QUANTITY,
                (numbers, text) -> line.file().vocabulary.is(Term.ENDLESS, text) ? UNLIMITED : numbers.count(text));
        boolean unlimited = Boolean.TRUE.equals(line.value(Field.UNLIMITED, line.file().vocabulary::yes));
        if (unlimited && quantity != null && quantity != UNLIMITED) {
            line.fault(Field.UNLIMITED, "it contradicts the quantity of " + quantity + ". Give one or the other.");
        } else if (kind == Kind.SHEETER && quantity != null && quantity == 1) {
            quantity = null;
        } else if (countRequired && kind != Kind.SHEETER && quantity == null && !unlimited) {
            line.fault(Field.QUANTITY, "it is missing. Write how many there are, or \"unlimited\".");
        }
        Stock stock = Stock.builder(id(line, shape), shape)
                .quantity(quantity == null || quantity == UNLIMITED ? null : quantity)
                .cost(price(line, Field.COST, shape, kind == Kind.SHEETER))
                .newCost(price(line, Field.NEW_COST, shape, kind == Kind.SHEETER))
                .availableAt(line.moment(Field.AVAILABLE_AT))
                .defects(DefectCells.read(line, kind, kind == Kind.LINEAR ? sides.size(line) : Field.LENGTH, unit))
                .trims(new Trims(
                                trim(line, Field.TRIM_START),
                                trim(line, Field.TRIM_END),
                                trim(line, Field.TRIM_NEAR),
                                trim(line, Field.TRIM_FAR))
                        .or(trims))
                .build();
        Columns columns = line.block().columns;
        Field grade = columns.has(Field.GRADES)
                ? Field.GRADES
                : columns.has(Field.GRADE) || columns.grade() == null ? Field.GRADE : Field.MATERIAL;
        return RecordFields.STOCK.withTexts(stock, field -> name(line, field == Field.GRADE ? grade : field));
    }

    private @Nullable BigDecimal trim(ListRow line, Field edge) {
        BigDecimal trim = dimension(line, edge);
        return line.isEmpty(edge) ? null : trim;
    }

    /** @param byArea whether the model prices one unit of area here, and not one piece */
    private @Nullable BigDecimal price(ListRow line, Field field, Shape shape, boolean byArea) {
        if (kind == Kind.LINEAR) {
            return line.price(field, shape.size(), unit);
        }
        return line.price(field, byArea ? BigDecimal.ONE : shape.length().multiply(shape.width()), unit.squared());
    }

    private Shape shape(ListRow line, boolean hasLength) {
        if (kind == Kind.LINEAR) {
            return Shape.ofSize(line.dimension(sides.size(line), Field.SIZE.text, unit));
        }
        return Shape.of(
                hasLength ? dimension(line, Field.LENGTH) : ZERO,
                dimension(line, Field.WIDTH),
                kind == Kind.PLATE ? dimension(line, Field.THICKNESS) : ZERO);
    }

    private BigDecimal dimension(ListRow line, Field field) {
        return line.dimension(field, field.text, unit);
    }

    private String id(ListRow line, Shape shape) {
        return RowNames.within(Limits.ID_LENGTH, name(line, shape));
    }

    /** A line without a name goes by its dimensions, which stay the same when other rows come and go. */
    private String name(ListRow line, Shape shape) {
        String name = line.text(Field.ID);
        if (name == null) {
            name = line.text(Field.LABEL, line.block().has(Field.ID) ? Field.LABEL.text : Field.ID.text);
        }
        return name != null ? name : RowNames.ofDimensions(kind, shape);
    }

    private void report(ListRow line, List<Fault> faults) {
        for (Fault fault : faults) {
            Field field = Objects.requireNonNullElse(Field.named(fault.field().replaceFirst("\\[.*", "")), Field.ID);
            line.fault(
                    field == Field.SIZE ? sides.size(line) : field,
                    (Character.isLetter(fault.message().charAt(0)) ? "it " : "") + fault.message());
        }
    }

    private static <T> void set(Consumer<T> setter, @Nullable T value) {
        if (value != null) {
            setter.accept(value);
        }
    }
}
