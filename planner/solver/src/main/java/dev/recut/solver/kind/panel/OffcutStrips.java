package dev.recut.solver.kind.panel;

import dev.recut.solver.knapsack.DynamicProgrammingKnapsack;
import dev.recut.solver.knapsack.KnapsackItem;
import dev.recut.solver.knapsack.Packing;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;

/**
 * A bound on the best strip of each size with the credit for its offcuts, from two tables for all sizes. A strip is
 * taken as two stretches. In one, all that the pieces leave is scrap. In the other, all is offcut; so it must be as long
 * as an offcut, and may hold only pieces that leave room for one beside them. Each size costs one more pass over a table.
 */
final class OffcutStrips {
    private final PanelPricer pricer;
    private final OrientedSheet sheet;
    private final IntToDoubleFunction value;
    private final int cells;
    private final long kerf;

    /** @param value of one piece, by row */
    OffcutStrips(PanelPricer pricer, OrientedSheet sheet, IntToDoubleFunction value, int cells) {
        this.pricer = pricer;
        this.sheet = sheet;
        this.value = value;
        this.cells = cells;
        kerf = sheet.instance.kerf;
    }

    /** @param orientations narrowest across first */
    List<StripKnapsack.Best> best(List<OrientedSheet.OrientedPiece> orientations, IntUnaryOperator left) {
        boolean exact = sheet.instance.rules.exact();
        MinimumOffcut minimum = sheet.minimumOffcut;
        List<StripKnapsack.Best> best = new ArrayList<>();
        for (int from = 0, to = 0, narrow = 0; from < orientations.size(); from = to) {
            long size = orientations.get(from).across();
            long leaders = 0;
            for (; to < orientations.size() && orientations.get(to).across() == size; to++) {
                leaders += left.applyAsInt(orientations.get(to).row());
            }
            while (!exact && leavesOffcut(orientations.get(narrow), size)) {
                narrow++;
            }
            if (exact || from == 0) {
                fill(exact ? orientations.subList(from, to) : orientations, left);
            }
            long least = size < minimum.shorter()
                    ? Long.MAX_VALUE
                    : kerf + (size < minimum.longer() ? minimum.longer() : minimum.shorter());
            Packing packing = pricer.stripTable.sharedWith(
                    exact ? to - from : to,
                    pricer.stackTable,
                    narrow,
                    sheet.bestAreaCredit() * (double) (size + kerf),
                    least);
            best.add(new StripKnapsack.Best(size, packing.value, leaders, packing));
        }
        return best;
    }

    private boolean leavesOffcut(OrientedSheet.OrientedPiece piece, long size) {
        return size - piece.across() - kerf >= sheet.minimumOffcut.shorter();
    }

    private void fill(List<OrientedSheet.OrientedPiece> orientations, IntUnaryOperator left) {
        List<KnapsackItem> amidScrap = new ArrayList<>();
        List<KnapsackItem> amidOffcut = new ArrayList<>();
        long widest = orientations.get(orientations.size() - 1).across();
        for (OrientedSheet.OrientedPiece piece : orientations) {
            double worth = value.applyAsDouble(piece.row());
            double displaced = sheet.bestAreaCredit() * sheet.area(piece.row());
            int most = left.applyAsInt(piece.row());
            amidScrap.add(new KnapsackItem(piece.item(), piece.weight(), worth, worth > 0 ? most : 0, 0));
            if (leavesOffcut(piece, widest)) {
                amidOffcut.add(new KnapsackItem(
                        piece.item(), piece.weight(), worth - displaced, worth > displaced ? most : 0, 0));
            }
        }
        DynamicProgrammingKnapsack.Task task =
                new DynamicProgrammingKnapsack.Task(sheet.alongCapacity, sheet.instance.maxPieces, null, cells, true);
        pricer.stripTable.fill(amidScrap, task);
        pricer.stackTable.fill(amidOffcut, task);
    }
}
