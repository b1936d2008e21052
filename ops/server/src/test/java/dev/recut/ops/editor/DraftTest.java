package dev.recut.ops.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.recut.model.Block;
import dev.recut.model.Decimals;
import dev.recut.model.FirstCut;
import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.Order;
import dev.recut.model.Piece;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Strip;
import dev.recut.model.check.InvalidPlanException;
import dev.recut.model.check.Layout;
import dev.recut.model.check.Placement;
import dev.recut.model.json.Fields;
import dev.recut.model.json.Json;
import dev.recut.model.json.PlanJson;
import dev.recut.model.json.ProblemJson;
import dev.recut.ops.editor.Draft.Direction;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DraftTest {
    private static final String BAR =
            "'material':{'kind':'linear','kerf':5,'maxWaste':0.1},'stock':[{'id':'s','size':1000},{'id':'short','size':500}],'orders':[{'id':'a','size':300},{'id':'b','size':200}]";
    private static final String PANEL =
            "'material':{'kind':'panel','kerf':4,'trim':10,'stages':5},'stock':[{'id':'s','length':1000,'width':700}],'orders':[{'id':'a','length':400,'width':300},{'id':'b','length':200,'width':100},{'id':'c','length':90,'width':40,'rotatable':false}]";
    private static final String PLATE =
            "'material':{'kind':'plate','stages':3},'stock':[{'id':'s','length':900,'width':500,'thickness':10}],'orders':[{'id':'a','length':400,'width':300,'thickness':8},{'id':'b','length':200,'width':100,'thickness':10}]";
    private static final String COIL =
            "'material':{'kind':'coil','trim':5},'stock':[{'id':'s','length':1000,'width':310}],'orders':[{'id':'a','width':100,'minLength':200,'maxLength':400,'minArea':1,'maxArea':900000},{'id':'b','width':70,'minLength':100,'maxLength':300,'minArea':1,'maxArea':900000}]";
    private static final String SHEETER =
            "'material':{'kind':'sheeter','trim':5,'minSheetLength':300,'maxSheetLength':700},'stock':[{'id':'s','width':510}],'orders':[{'id':'a','length':200,'width':100},{'id':'b','length':150,'width':120}]";
    private static final BigDecimal PLENTY = BigDecimal.valueOf(900_000);

    private Problem problem;

    private Draft empty(String fields) {
        problem = ProblemJson.read(("{" + fields + "}").replace('\'', '"'));
        return Draft.empty(parts(), "s");
    }

    private Draft.Parts parts() {
        return new Draft.Parts(
                problem.material(),
                this::order,
                id -> problem.stock().stream()
                        .filter(line -> line.id().equals(id))
                        .findAny()
                        .orElse(null));
    }

    private Order order(String id) {
        return problem.orders().stream()
                .filter(order -> order.id().equals(id))
                .findAny()
                .orElse(null);
    }

    private Draft draft(String fields, String layout) {
        empty(fields);
        return Draft.of(
                parts(),
                Fields.read(Json.parse(("{'stock':'s'," + layout + "}").replace('\'', '"')), PlanJson::job),
                1);
    }

    /** A strip is its size and its parts in round brackets, and a block its size and its strips in square ones. */
    private static String text(Draft draft) {
        return text(draft.job.pieces(), List.of()) + text(draft.job.strips());
    }

    private static String text(List<Strip> strips) {
        return strips.stream()
                .map(strip -> times(strip.count()) + Decimals.text(strip.size()) + "("
                        + text(strip.pieces(), strip.blocks()) + ")")
                .collect(Collectors.joining(" "));
    }

    private static String text(List<Piece> pieces, List<Block> blocks) {
        return Stream.concat(
                        pieces.stream()
                                .map(piece -> times(piece.count()) + piece.order() + (piece.rotated() ? "'" : "")),
                        blocks.stream()
                                .map(block -> times(block.count()) + Decimals.text(block.size()) + "["
                                        + text(block.strips()) + "]"))
                .collect(Collectors.joining(" "));
    }

    private static String times(long count) {
        return count == 1 ? "" : count + "×";
    }

    @Test
    void aBarMayBeWastefulOnTheWayButNeverTooShort() {
        Draft bar = draft(BAR, "'pieces':[{'order':'a','count':3}]");
        assertThat(bar.add(order("b"), PLENTY)).isEmpty();
        Draft mixed = bar.takeOff(false).add(order("b"), PLENTY).orElseThrow();
        assertThat(text(mixed.shift(Direction.LEFT))).isEqualTo("a b a");
        assertThat(text(mixed.moveTo(1))).isEqualTo("b 2×a");
        assertThatThrownBy(() -> mixed.withStock("short")).hasMessage("its pieces need 810, but there is 500");
        assertThatThrownBy(() -> mixed.shift(Direction.RIGHT)).hasMessageContaining("no room");
    }

    @Test
    void aStripIsAsWideAsItsWidestPieceAndEqualOnesPartAndJoin() {
        Draft board = draft(
                PANEL,
                "'firstCut':'lengthwise','strips':[{'size':300,'count':2,'pieces':[{'order':'a'},{'order':'b'}]}]");
        assertThat(text(board.select(3).takeOff(false))).isEqualTo("300(a b) 100(b)");
        assertThat(text(board.select(2).turn())).isEqualTo("300(a b') 300(a b)");
        assertThat(text(board.select(2).turn().turn())).isEqualTo("2×300(a b)");
        assertThat(text(board.takeOff(true))).isEqualTo("300(a b)");
        assertThatThrownBy(board::turn).hasMessage("its strips need 704, but there is 680");
        assertThat(text(board.withFirstCut(FirstCut.WIDTHWISE))).isEqualTo("2×300(a' b')");
    }

    @Test
    void aPieceBesideAnotherMakesABlockWhichGoesWithIt() {
        Draft board = draft(
                PANEL,
                "'firstCut':'lengthwise','strips':[{'size':300,'pieces':[{'order':'a'},{'order':'b','count':2}]}]");
        Draft stacked = board.select(3).moveInto(0);
        assertThat(text(stacked)).isEqualTo("300(a 200[2×100(b)])");
        assertThat(text(stacked.add(order("c"), PLENTY).orElseThrow())).isEqualTo("300(a 200[2×100(b) 40(c)])");
        assertThat(text(stacked.takeOff(false))).isEqualTo("300(a b)");
        assertThatThrownBy(() -> stacked.add(order("c"), PLENTY).orElseThrow().turn())
                .hasMessageContaining("may not be rotated");
    }

    @Test
    void aCoilsStripsKeepTheirLengthsWithinTheirOrdersRanges() {
        Draft coil = empty(COIL).add(order("a"), BigDecimal.valueOf(25_000)).orElseThrow();
        assertThat(text(coil)).isEqualTo("250(a)");
        Draft both = coil.add(order("b"), PLENTY).orElseThrow().withStripLength(BigDecimal.valueOf(300));
        assertThat(text(both)).isEqualTo("300(a b)");
        assertThat(text(both.shift(Direction.RIGHT))).isEqualTo("300(a) 300(b)");
        assertThatThrownBy(() -> both.withStripLength(BigDecimal.valueOf(301)))
                .hasMessageContaining("\"b\" is cut outside its length range");
    }

    @Test
    void aSheetIsFilledWithWhatIsOpenAndShortenedToThat() {
        Draft sheet = empty(SHEETER).withRepeat(2).fill(order("a"), BigDecimal.valueOf(7));
        assertThat(text(sheet)).isEqualTo("100(3×a)");
        assertThat(sheet.withSheetLength(null).job.length()).isEqualByComparingTo("600");
        assertThat(text(sheet.turn())).isEqualTo("200(3×a')");
        assertThatThrownBy(() -> sheet.withSheetLength(BigDecimal.valueOf(599))).hasMessageContaining("need 600");
    }

    @Test
    void aDraftThatCanNoLongerBeCutIsMendedStepByStep() {
        Draft bar = draft(BAR, "'pieces':[{'order':'a','count':5}]");
        assertThat(bar.takeOff(false).fault).contains("need 1215");
        assertThat(bar.takeOff(false).takeOff(false).fault).isNull();
        assertThatThrownBy(() -> draft(BAR, "'pieces':[{'order':'a','count':1000000000}]"))
                .hasMessageContaining("at most 1000 pieces");
    }

    /** A free space is found from the drawing's geometry, and a piece is put into the tree. This holds the two together. */
    @ParameterizedTest
    @ValueSource(strings = {BAR, PANEL, PLATE, COIL, SHEETER})
    void noStepLosesAPieceOrLeavesWhatCannotBeCutAndAnAddedPieceTakesFreeSpace(String fields) {
        var random = new Random(1);
        Draft draft = empty(fields);
        int taken = 0;
        for (int step = 0; step < 600; step++) {
            Draft before =
                    draft.select(1 + random.nextInt(Math.max(1, draft.pieces().size())));
            int choice = before.isEmpty() ? 0 : random.nextInt(7);
            Order order = problem.orders().get(random.nextInt(problem.orders().size()));
            try {
                draft = switch (choice) {
                    case 0 -> before.add(order, PLENTY).orElseGet(() -> before.takeOff(true));
                    case 1 ->
                        random.nextBoolean()
                                ? before.takeOff(false)
                                : before.add(order, PLENTY).orElse(before);
                    case 2 -> before.turn();
                    case 3 -> before.shift(List.of(Direction.values()).get(random.nextInt(4)));
                    case 4 -> before.moveTo(1 + random.nextInt(before.pieces().size()));
                    case 5 ->
                        before.moveInto(
                                random.nextInt(Math.max(1, before.spaces().size())));
                    default ->
                        problem.material().kind().hasStages()
                                ? before.withFirstCut(random.nextBoolean() ? FirstCut.LENGTHWISE : FirstCut.WIDTHWISE)
                                : before;
                };
            } catch (InvalidPlanException refused) {
                continue;
            }
            taken++;
            assertThat(draft.fault).isNull();
            if (choice > 1) {
                assertThat(draft.pieces())
                        .extracting(Piece::order)
                        .containsExactlyInAnyOrderElementsOf(
                                before.pieces().stream().map(Piece::order).toList());
                assertThat(draft.pieces().get(draft.selected - 1).order())
                        .isEqualTo(before.pieces().get(before.selected - 1).order());
            }
            assertThat(draft.spaces()).allSatisfy(takesAGrainWhereItLies(draft));
        }
        assertThat(taken).isGreaterThan(250);
    }

    /** Beside a piece it makes a block, and so moves to the strip's end. */
    private Consumer<FreeSpace> takesAGrainWhereItLies(Draft draft) {
        Kind kind = problem.material().kind();
        Shape tiny = kind == Kind.LINEAR ? Shape.ofSize(1) : Shape.of(1, 1);
        Order grain = Order.builder("grain", tiny)
                .minLength(BigDecimal.ONE)
                .maxLength(PLENTY)
                .build();
        Function<String, Order> orders = id -> id.equals("grain") ? grain : order(id);
        Rules lax = problem.material().toBuilder().maxWaste(null).stages(99).build();
        return space -> {
            if (space.place.level() >= 0
                    && space.place.piece() > 0
                    && !(kind == Kind.SHEETER && space.place.level() == 0)) {
                var tree = new LayoutTree(draft.job, lax, orders);
                tree.put(new Piece("grain", 1, false), space.place, BigDecimal.ONE);
                Placement put = Layout.of(lax, problem.stock().get(0), tree.job(), orders).placements(9999).stream()
                        .filter(area -> grain.equals(area.order()))
                        .findAny()
                        .orElseThrow();
                assertThat(tree.start(put, false)).isEqualByComparingTo(tree.start(space.area, false));
                assertThat(tree.start(put, true))
                        .isLessThanOrEqualTo(
                                tree.start(space.area, true).add(BigDecimal.valueOf(kind == Kind.COIL ? 5 : 0)));
            }
        };
    }

    @Test
    void aJobWithASkipIsRefusedAndNotClosedUp() {
        empty(BAR);
        Job skipping = Job.linear("J1", "s", 1, List.of(new Piece("a", 1, false, BigDecimal.TEN)));
        assertThatThrownBy(() -> Draft.of(parts(), skipping, 1)).hasMessageContaining("skips a part of its stock");
    }
}
