package dev.recut.ops.editor;

import static java.math.BigDecimal.ZERO;

import dev.recut.model.Fault;
import dev.recut.model.FirstCut;
import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.Limits;
import dev.recut.model.Margins;
import dev.recut.model.Order;
import dev.recut.model.Piece;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.model.check.InvalidPlanException;
import dev.recut.model.check.Layout;
import dev.recut.model.check.Placement;
import dev.recut.ops.editor.LayoutTree.Node;
import dev.recut.ops.editor.LayoutTree.Place;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A layout that is being made by hand, with one piece selected. Each step gives a new draft, or throws {@link InvalidPlanException} with
 * the reason if that could not be cut. It may be empty or wasteful on the way. Whether its stock and orders suffice is the ledger's to say.
 */
public final class Draft {
    /** Each is a control on a page. */
    public static final int MOST_PIECES = 1000;

    /** As the drawing is seen. */
    public enum Direction {
        LEFT,
        RIGHT,
        UP,
        DOWN
    }

    /** What drafts are made of. The functions find a thing by its id, or give null. */
    public record Parts(
            Rules rules, Function<String, @Nullable Order> orders, Function<String, @Nullable Stock> stock) {}

    public final Job job;

    /** Its number in cutting order, from 1; 0 if there is no piece. */
    public final int selected;

    /** Null if it is empty, or if its rules, stock or orders have changed so that it cannot be cut. */
    public final @Nullable Layout layout;

    /** Why it cannot be cut, as a clause. */
    public final @Nullable String fault;

    private final Parts parts;
    private final Rules rules;

    /** Is only read. A step changes a tree of its own. */
    private final LayoutTree tree;

    private @Nullable List<FreeSpace> spaces;

    private Draft(Parts parts, Job job, int selected) {
        this.parts = parts;
        this.job = job;
        rules = parts.rules;
        tree = new LayoutTree(job, rules, parts.orders);
        this.selected = (int) Math.min(job.pieceCount(), Math.max(1, selected));
        Stock stock = parts.stock.apply(job.stock());
        Layout checked = null;
        String reason = stock == null ? "there is no stock " + Fault.quote(job.stock()) + " left" : null;
        try {
            checked = stock == null || isEmpty()
                    ? null
                    : Layout.of(rules.toBuilder().maxWaste(null).build(), stock, job, parts.orders);
        } catch (InvalidPlanException uncuttable) {
            reason = uncuttable.getMessage();
        }
        layout = checked;
        fault = reason;
    }

    /** Takes a job's cuts, stock and repeats. */
    public static Draft of(Parts parts, Job job, int selected) {
        if (job.hasSkips()) {
            throw new InvalidPlanException(
                    "it skips a part of its stock, as for a defect, and the editor lays pieces end to end. Pin it as it is");
        }
        return new Draft(
                parts,
                new LayoutTree(job.withId("new").withRepeat(Math.max(1, job.repeat())), parts.rules, parts.orders)
                        .job(),
                selected);
    }

    /** Stock with nothing on it yet. */
    public static Draft empty(Parts parts, String stock) {
        Rules rules = parts.rules;
        FirstCut first = rules.firstCut() == FirstCut.ANY ? FirstCut.LENGTHWISE : rules.firstCut();
        return of(
                parts,
                Job.ofStrips(
                        "",
                        stock,
                        1,
                        rules.kind().hasStages() ? first : null,
                        rules.kind() == Kind.SHEETER ? rules.maxSheetLength() : null,
                        List.of()),
                0);
    }

    public boolean isEmpty() {
        return selected == 0;
    }

    /** In cutting order. */
    public List<Piece> pieces() {
        return tree.pieces().stream().map(Node::piece).toList();
    }

    /** Of the selected piece's strip on a coil. */
    public BigDecimal stripLength() {
        return tree.piece(selected).stripLength();
    }

    /** In cutting order. All of the stock if that is empty, and none if the draft cannot be cut. */
    public List<FreeSpace> spaces() {
        if (spaces == null) {
            Stock stock = parts.stock.apply(job.stock());
            spaces = layout != null
                    ? tree.spaces(layout)
                    : stock != null && isEmpty() ? List.of(whole(stock)) : List.of();
        }
        return spaces;
    }

    private FreeSpace whole(Stock stock) {
        Margins margins = Margins.of(rules, stock);
        BigDecimal length = Objects.requireNonNullElse(
                job.length(), stock.shape().length().max(stock.shape().size()));
        return new FreeSpace(
                new Placement(
                        null,
                        false,
                        false,
                        0,
                        margins.start(),
                        margins.near(),
                        length.subtract(margins.ofLength()),
                        stock.shape().width().subtract(margins.ofWidth()),
                        null),
                new Place(0, 0, true),
                tree.isLengthwise());
    }

    public Draft select(int number) {
        return new Draft(parts, job, number);
    }

    /** The selected piece, or with {@code strip} all that is in its strip. */
    public Draft takeOff(boolean strip) {
        LayoutTree changed = copy();
        Node piece = changed.piece(selected);
        changed.remove(strip ? piece.parent() : piece);
        return new Draft(parts, changed.job(), selected);
    }

    /** A sheeter's strip has one format, so all its pieces turn. */
    public Draft turn() {
        return first(Stream.of(edit(changed -> {
            Node piece = changed.piece(selected);
            (rules.kind() == Kind.SHEETER ? piece.row() : List.of(piece)).forEach(Node::turn);
            return piece;
        })));
    }

    /** Puts the selected piece where another is: next to that if there is room, or else in exchange. */
    public Draft moveTo(int number) {
        boolean after = number > selected && tree.piece(selected).row().contains(tree.piece(number));
        return first(Stream.of(moved(new Place(number, 0, after), false), swapped(number)));
    }

    /** Puts the selected piece into one of the {@link #spaces}, turned if it fits only so. */
    public Draft moveInto(int space) {
        if (space < 0 || space >= spaces().size()) {
            throw new InvalidPlanException("it has no such free space");
        }
        Place place = spaces().get(space).place;
        return first(Stream.of(false, true).map(turned -> moved(place, turned)));
    }

    /** Along its strip the selected piece passes its neighbour. Across, it goes to the nearest space that takes it, or its strip passes the next. */
    public Draft shift(Direction direction) {
        int sign = direction == Direction.RIGHT || direction == Direction.DOWN ? 1 : -1;
        Stream<Draft> tries;
        if (tree.isLengthwise() == (direction == Direction.LEFT || direction == Direction.RIGHT)) {
            Node piece = tree.piece(selected);
            int next = piece.row().indexOf(piece) + sign;
            tries = next >= 0
                            && next < piece.row().size()
                            && piece.row().get(next).isPiece()
                    ? Stream.of(swapped(selected + sign))
                    : Stream.empty();
        } else {
            tries = across(sign)
                    .map(place -> moved(place, false))
                    .filter(draft -> draft.selected != selected || !draft.job.equals(job));
        }
        return tries.filter(draft -> draft.fault == null)
                .findFirst()
                .orElseThrow(() -> new InvalidPlanException("there is no room for the piece further "
                        + direction.name().toLowerCase(Locale.ROOT)));
    }

    private Stream<Place> across(int sign) {
        if (layout == null || rules.kind() == Kind.LINEAR) {
            return Stream.empty();
        }
        BigDecimal from = tree.start(placements().get(selected - 1), false);
        Function<FreeSpace, BigDecimal> distance =
                space -> tree.start(space.area, false).subtract(from).multiply(BigDecimal.valueOf(sign));
        Stream<Place> inSpaces = spaces().stream()
                .filter(space -> distance.apply(space).signum() > 0)
                .sorted(Comparator.comparing(distance))
                .map(space -> space.place);
        return sign > 0
                ? inSpaces
                : Stream.concat(
                        inSpaces,
                        Stream.of(new Place(
                                tree.piece(selected).row().size() > 1 ? selected : Math.max(1, selected - 1),
                                1,
                                false)));
    }

    /** Of its pieces, in cutting order. None unless it has a layout. */
    public List<Placement> placements() {
        return layout == null
                ? List.of()
                : layout.placements(Integer.MAX_VALUE).stream()
                        .filter(area -> area.order() != null)
                        .toList();
    }

    /**
     * Adds a piece in the smallest space that takes it, and else where a strip can widen for it. Empty if it fits nowhere.
     *
     * @param open the most that all repeats may cut of the order, which a coil's new strip keeps to if it can
     */
    public Optional<Draft> add(Order order, BigDecimal open) {
        return fits(order).stream()
                .sorted(Comparator.comparing(Fit::widens)
                        .thenComparing(fit -> fit.space.along.multiply(fit.space.across)))
                .map(fit ->
                        edit(changed -> changed.put(fit.piece, fit.space.place, coilLength(order, open, fit.space))))
                .filter(draft -> draft.fault == null)
                .findFirst();
    }

    /** Whether a space is large enough for a piece of the order. That is quick to say, but a rule may still forbid it. */
    public boolean hasRoomFor(Order order) {
        return !fits(order).isEmpty();
    }

    private record Fit(FreeSpace space, Piece piece, boolean widens) {}

    private List<Fit> fits(Order order) {
        BigDecimal spare = spaces().stream()
                .filter(space -> space.area.strip() == 0)
                .map(space -> space.across.add(rules.kerf()))
                .findAny()
                .orElse(ZERO);
        List<Fit> fits = new ArrayList<>();
        for (boolean turned : order.mayRotate(rules) ? List.of(false, true) : List.of(false)) {
            var piece = new Piece(order.id(), 1, turned);
            Shape needs = tree.footprint(piece);
            for (FreeSpace space : spaces()) {
                boolean widens = needs.width().compareTo(space.across) > 0;
                if (needs.length().compareTo(space.along) <= 0
                        && (space.place.level() >= 0 || rules.stages() > Limits.LEAST_STAGES)
                        && (!widens
                                || (space.area.strip() > 0 && needs.width().compareTo(space.across.add(spare)) <= 0))) {
                    fits.add(new Fit(space, piece, widens));
                }
            }
        }
        return job.pieceCount() >= MOST_PIECES ? List.of() : fits;
    }

    private BigDecimal coilLength(Order order, BigDecimal open, FreeSpace space) {
        return rules.kind() != Kind.COIL
                ? ZERO
                : left(order, open)
                        .divide(order.shape().width().multiply(BigDecimal.valueOf(job.repeat())), 0, RoundingMode.FLOOR)
                        .min(order.maxLength())
                        .min(space.across)
                        .max(order.minLength());
    }

    /** What its repeats leave of an amount of an order. */
    public BigDecimal left(Order order, BigDecimal open) {
        return open.subtract(
                layout == null
                        ? ZERO
                        : layout.amounts().getOrDefault(order.id(), ZERO).multiply(BigDecimal.valueOf(job.repeat())));
    }

    /** Adds as many pieces as fit and are open. */
    public Draft fill(Order order, BigDecimal open) {
        Draft filled = this;
        while (true) {
            Optional<Draft> next = filled.add(order, open)
                    .filter(draft -> draft.left(order, open).signum() >= 0);
            if (next.isEmpty()) {
                return filled;
            }
            filled = next.get();
        }
    }

    public Draft withStock(String id) {
        return first(Stream.of(new Draft(parts, job.withStock(id), selected)));
    }

    public Draft withRepeat(long repeat) {
        return new Draft(parts, job.withRepeat(repeat), selected);
    }

    /** A sheeter's sheet; with null, the shortest that holds its strips. */
    public Draft withSheetLength(@Nullable BigDecimal length) {
        return first(Stream.of(new Draft(
                parts,
                Job.ofStrips(
                        job.id(),
                        job.stock(),
                        job.repeat(),
                        null,
                        length != null ? length : tree.reach().max(rules.minSheetLength()),
                        job.strips()),
                selected)));
    }

    /** The selected piece's strip on a coil. */
    public Draft withStripLength(BigDecimal length) {
        return first(Stream.of(edit(changed -> {
            Node piece = changed.piece(selected);
            piece.setStripLength(length);
            return piece;
        })));
    }

    /** The same strips in another direction. The pieces turn with them if they may, and else lie as they did. */
    public Draft withFirstCut(FirstCut direction) {
        Job other = Job.ofStrips(job.id(), job.stock(), job.repeat(), direction, null, job.strips());
        return direction == job.firstCut()
                ? this
                : first(Stream.of(true, false).map(turned -> {
                    var changed = new LayoutTree(other, rules, parts.orders);
                    changed.pieces().stream()
                            .filter(piece -> turned
                                    && Objects.requireNonNull(parts.orders.apply(
                                                    piece.piece().order()))
                                            .mayRotate(rules))
                            .forEach(Node::turn);
                    return new Draft(parts, changed.job(), selected);
                }));
    }

    private Draft moved(Place place, boolean turned) {
        return edit(changed -> {
            Node piece = changed.piece(selected);
            Node put = changed.put(piece.piece(), place, piece.stripLength());
            changed.remove(piece);
            if (turned) {
                put.turn();
            }
            return put;
        });
    }

    private Draft swapped(int number) {
        return edit(changed -> {
            Node other = changed.piece(number);
            changed.piece(selected).swapWith(other);
            return other;
        });
    }

    private LayoutTree copy() {
        return new LayoutTree(job, rules, parts.orders);
    }

    /** @param step changes a tree, and returns the piece that is then selected */
    private Draft edit(Function<LayoutTree, Node> step) {
        LayoutTree changed = copy();
        Node piece = step.apply(changed);
        return new Draft(parts, changed.job(), changed.pieces().indexOf(piece) + 1);
    }

    /** The first that can be cut. A draft that cannot be may take several steps to mend, so it takes any. */
    private Draft first(Stream<Draft> tries) {
        List<Draft> all = tries.toList();
        return all.stream().filter(draft -> draft.fault == null).findFirst().orElseGet(() -> {
            if (fault == null) {
                throw new InvalidPlanException(Objects.requireNonNull(all.get(0).fault));
            }
            return all.get(0);
        });
    }
}
