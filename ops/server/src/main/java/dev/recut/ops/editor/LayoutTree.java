package dev.recut.ops.editor;

import static java.math.BigDecimal.ZERO;
import static java.util.Objects.requireNonNull;

import dev.recut.model.Block;
import dev.recut.model.Fault;
import dev.recut.model.FirstCut;
import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.Order;
import dev.recut.model.Piece;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Strip;
import dev.recut.model.check.InvalidPlanException;
import dev.recut.model.check.Layout;
import dev.recut.model.check.Placement;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A layout with each piece by itself, so that one can be taken out or put in. The stock holds strips, a strip pieces and blocks, and a
 * block strips again. A bar is one strip. The sizes of strips and blocks follow from what they hold. It checks nothing: {@link Layout} does.
 */
final class LayoutTree {
    /** The {@link Place#level} beside a piece, in a block that the two then make. */
    private static final int BESIDE = -1;

    /** A piece leaves at most one remainder at each stage, and one beside it. */
    private static final int PARTS_PER_PIECE = 8;

    /**
     * Where a piece can be put, told from the piece with a number in cutting order. With 0, that is the empty stock.
     *
     * @param level 0 is in its strip, 1 in a new strip next to that, 2 in the strip that has its block, and so on
     */
    record Place(int piece, int level, boolean after) {}

    /** A piece, a strip, a block or the stock. */
    static final class Node {
        private final boolean isStrip;
        private final List<Node> children = new ArrayList<>();
        private @Nullable Node parent;
        private @Nullable Piece piece;

        /** Of a coil's strip, which its pieces do not determine. */
        private BigDecimal length = ZERO;

        private Node(boolean isStrip) {
            this.isStrip = isStrip;
        }

        Piece piece() {
            return requireNonNull(piece);
        }

        Node parent() {
            return requireNonNull(parent);
        }

        /** What shares its strip, itself included. */
        List<Node> row() {
            return parent().children;
        }

        boolean isPiece() {
            return piece != null;
        }

        BigDecimal stripLength() {
            return parent().length;
        }

        void setStripLength(BigDecimal value) {
            parent().length = value;
        }

        void turn() {
            piece = new Piece(piece().order(), 1, !piece().rotated());
        }

        void swapWith(Node other) {
            Piece own = piece;
            piece = other.piece;
            other.piece = own;
        }

        /** A job lists a strip's pieces before its blocks. */
        private Node adopt(int index, Node child) {
            child.parent = this;
            children.add(index, child);
            if (!child.isStrip) {
                children.sort(Comparator.comparing(each -> !each.isPiece()));
            }
            return child;
        }

        private Node adopt(Node child) {
            return adopt(children.size(), child);
        }

        private Stream<Node> pieces() {
            return isPiece() ? Stream.of(this) : children.stream().flatMap(Node::pieces);
        }

        private Node firstPiece() {
            return isPiece() ? this : children.get(0).firstPiece();
        }
    }

    private final Job job;
    private final Rules rules;
    private final Function<String, @Nullable Order> orders;
    private final Node root = new Node(false);
    private final boolean lengthwise;
    private int nodes;

    /** @throws InvalidPlanException if the job has too many pieces */
    LayoutTree(Job job, Rules rules, Function<String, @Nullable Order> orders) {
        this.job = job;
        this.rules = rules;
        this.orders = orders;
        lengthwise = rules.kind() != Kind.COIL && (!rules.kind().hasStages() || job.firstCut() != FirstCut.WIDTHWISE);
        expand(rules.kind() == Kind.LINEAR ? List.of(new Strip(ZERO, 1, job.pieces())) : job.strips(), root);
        if (pieces().size() > Draft.MOST_PIECES) {
            throw tooMany();
        }
    }

    private void expand(List<Strip> strips, Node holder) {
        for (Strip strip : strips) {
            for (long copy = 0; copy < strip.count(); copy++) {
                Node row = attach(holder, new Node(true));
                row.length = holder.parent == null ? strip.size() : ZERO;
                for (Piece run : strip.pieces()) {
                    LongStream.range(0, run.count()).forEach(each -> attach(row, leaf(run)));
                }
                for (Block block : strip.blocks()) {
                    LongStream.range(0, block.count()).forEach(each -> {
                        Node inner = attach(row, new Node(false));
                        expand(block.strips(), inner);
                        dropIfEmpty(inner);
                    });
                }
                dropIfEmpty(row);
            }
        }
    }

    private Node attach(Node holder, Node child) {
        if (++nodes > PARTS_PER_PIECE * Draft.MOST_PIECES) {
            throw tooMany();
        }
        child.parent = holder;
        holder.children.add(child);
        return child;
    }

    private static void dropIfEmpty(Node node) {
        if (node.children.isEmpty()) {
            node.row().remove(node);
        }
    }

    private static InvalidPlanException tooMany() {
        return new InvalidPlanException("a layout is edited by hand with at most " + Draft.MOST_PIECES + " pieces");
    }

    private static Node leaf(Piece run) {
        var node = new Node(false);
        node.piece = new Piece(run.order(), 1, run.rotated());
        return node;
    }

    /** In cutting order. */
    List<Node> pieces() {
        return root.pieces().toList();
    }

    /** From 1. */
    Node piece(int number) {
        List<Node> all = pieces();
        if (number < 1 || number > all.size()) {
            throw new InvalidPlanException("it has no piece " + number);
        }
        return all.get(number - 1);
    }

    /** Whether its strips run from left to right in a drawing. */
    boolean isLengthwise() {
        return lengthwise;
    }

    /** @param length that of a coil's strip, if the piece gets a new one */
    Node put(Piece piece, Place place, BigDecimal length) {
        Node added = leaf(piece);
        if (place.piece == 0) {
            root.adopt(strip(added, length));
            return added;
        }
        Node neighbour = piece(place.piece);
        if (place.level == BESIDE) {
            Node holder = neighbour.parent();
            holder.children.remove(neighbour);
            Node block = holder.adopt(new Node(false));
            block.adopt(strip(neighbour, length));
            block.adopt(strip(added, length));
            return added;
        }
        for (int level = 0; level < place.level; level++) {
            neighbour = neighbour.parent();
        }
        neighbour
                .parent()
                .adopt(
                        neighbour.row().indexOf(neighbour) + (place.after ? 1 : 0),
                        neighbour.isStrip ? strip(added, length) : added);
        return added;
    }

    private static Node strip(Node piece, BigDecimal length) {
        var strip = new Node(true);
        strip.length = length;
        strip.adopt(piece);
        return strip;
    }

    /** What it leaves empty goes too, and the last part of a block needs no block. */
    void remove(Node node) {
        Node holder = node.parent();
        holder.children.remove(node);
        Node block = holder.isStrip ? holder.parent() : holder;
        if (holder.parent != null && holder.children.isEmpty()) {
            remove(holder);
        } else if (block.parent != null
                && block.children.size() == 1
                && block.children.get(0).children.size() == 1) {
            block.row().remove(block);
            block.parent().adopt(block.children.get(0).children.get(0));
        }
    }

    /** The remainders of this tree's layout, offcuts and scrap, in cutting order. */
    List<FreeSpace> spaces(Layout layout) {
        List<Node> pieces = pieces();
        IdentityHashMap<Node, Placement> placed = new IdentityHashMap<>();
        List<FreeSpace> spaces = new ArrayList<>();
        for (Placement area : layout.placements(PARTS_PER_PIECE * Draft.MOST_PIECES)) {
            if (area.order() != null) {
                placed.put(pieces.get(placed.size()), area);
            } else {
                Node last = pieces.get(placed.size() - 1);
                spaces.add(
                        new FreeSpace(area, new Place(placed.size(), levelOf(area, last, placed), true), lengthwise));
            }
        }
        return spaces;
    }

    /** A remainder follows the last piece of what leaves it, and starts in line with the first. */
    private int levelOf(Placement area, Node last, IdentityHashMap<Node, Placement> placed) {
        Placement piece = requireNonNull(placed.get(last));
        if (last.row().size() > 1 && start(area, true).compareTo(start(piece, true)) == 0) {
            return BESIDE;
        }
        int level = 0;
        for (Node holder = last.parent(); holder.parent != null; holder = holder.parent(), level++) {
            boolean fillsItsHolder =
                    holder.parent().parent != null && holder.row().size() == 1;
            Placement first = requireNonNull(placed.get(holder.firstPiece()));
            if (!fillsItsHolder && start(area, !holder.isStrip).compareTo(start(first, !holder.isStrip)) == 0) {
                break;
            }
        }
        return level;
    }

    /** Along the strips, or across them. */
    BigDecimal start(Placement area, boolean along) {
        return along == lengthwise ? area.x() : area.y();
    }

    /** What a piece takes along its strip as the length, and across it as the width. A coil's takes its least. */
    Shape footprint(Piece piece) {
        Order order = orders.apply(piece.order());
        if (order == null) {
            throw new InvalidPlanException("there is no order " + Fault.quote(piece.order()));
        }
        return switch (rules.kind()) {
            case LINEAR -> Shape.of(order.shape().size(), ZERO);
            case COIL -> Shape.of(order.minLength(), order.shape().width()).turned();
            case PANEL, PLATE, SHEETER ->
                lengthwise != piece.rotated() ? order.shape() : order.shape().turned();
        };
    }

    /** How far its longest strip reaches. */
    BigDecimal reach() {
        return extent(root).length();
    }

    /** Along the strips as the length, and across them as the width. */
    private Shape extent(Node node) {
        if (node.isPiece()) {
            return footprint(node.piece());
        }
        BigDecimal sum = rules.kerf().negate();
        BigDecimal most = ZERO;
        for (Node child : node.children) {
            Shape part = extent(child);
            sum = sum.add(node.isStrip ? part.length() : part.width()).add(rules.kerf());
            most = most.max(node.isStrip ? part.width() : part.length());
        }
        return node.isStrip ? Shape.of(sum, rules.kind() == Kind.COIL ? node.length : most) : Shape.of(most, sum);
    }

    /** With equal neighbours in runs again. */
    Job job() {
        List<Strip> strips = strips(root);
        return rules.kind() == Kind.LINEAR
                ? Job.linear(
                        job.id(),
                        job.stock(),
                        job.repeat(),
                        strips.stream()
                                .flatMap(strip -> strip.pieces().stream())
                                .toList())
                : Job.ofStrips(job.id(), job.stock(), job.repeat(), job.firstCut(), job.length(), strips);
    }

    private List<Strip> strips(Node holder) {
        return runs(
                holder.children.stream()
                        .map(row -> new Strip(
                                extent(row).width(),
                                1,
                                runs(
                                        row.children.stream()
                                                .filter(Node::isPiece)
                                                .map(Node::piece),
                                        (piece, count) -> new Piece(piece.order(), count, piece.rotated())),
                                runs(
                                        row.children.stream()
                                                .filter(part -> !part.isPiece())
                                                .map(block ->
                                                        new Block(extent(block).length(), 1, strips(block))),
                                        (block, count) -> new Block(block.size(), count, block.strips())))),
                (strip, count) -> new Strip(strip.size(), count, strip.pieces(), strip.blocks()));
    }

    private static <T> List<T> runs(Stream<T> singles, BiFunction<T, Long, T> counted) {
        List<T> all = singles.toList();
        List<T> runs = new ArrayList<>();
        for (int start = 0, end = 1; start < all.size(); end++) {
            if (end == all.size() || !all.get(end).equals(all.get(start))) {
                runs.add(counted.apply(all.get(start), (long) (end - start)));
                start = end;
            }
        }
        return runs;
    }
}
