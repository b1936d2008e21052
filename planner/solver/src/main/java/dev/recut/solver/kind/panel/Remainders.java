package dev.recut.solver.kind.panel;

import dev.recut.solver.instance.BlockRun;
import dev.recut.solver.instance.StripRun;
import java.util.List;

/** What the remainders of a layout earn, and what they mean for the saw. */
final class Remainders {
    /** A block is put aside and taken up again, which is as much work as so many cuts. */
    static final double BLOCK = 2;

    /** A remainder of the whole sheet would be worth so many cuts, and one of half its area a quarter of that. */
    static final double GATHERING = 40;

    private final OrientedSheet sheet;
    private final long kerf;
    private double credit;
    private double handling;

    Remainders(OrientedSheet sheet, List<StripRun> strips) {
        this.sheet = sheet;
        kerf = sheet.instance.kerf;
        strips(strips, sheet.alongCapacity, sheet.acrossCapacity, 1);
    }

    /** What the offcuts take off the cost. */
    double credit() {
        return credit;
    }

    /**
     * The work at the saw that another arrangement of the same pieces could save, in cuts. Each remainder takes one, each
     * block adds {@link #BLOCK}, and large remainders take off more than the same area in small ones.
     */
    double handling() {
        return handling;
    }

    /** The part of one remainder in the handling. Its sides have a kerf added. */
    static double handling(OrientedSheet sheet, double side, double otherSide) {
        double share = side * otherSide / sheet.capacityArea();
        return share > 0 ? 1 - GATHERING * share * share : 0;
    }

    private void strips(List<StripRun> strips, long along, long across, double times) {
        long beyond = across;
        for (StripRun strip : strips) {
            strip(strip, along, times * strip.count);
            beyond -= strip.count * (strip.size + kerf);
        }
        add(along, beyond, times);
    }

    private void strip(StripRun strip, long along, double times) {
        long end = along;
        for (int p = 0; p < strip.items.length; p++) {
            OrientedSheet.OrientedPiece piece = sheet.oriented(strip.items[p]);
            add(piece.weight(), strip.size - piece.across(), times * strip.counts[p]);
            credit += times * strip.counts[p] * sheet.creditAbove(piece.row());
            end -= strip.counts[p] * piece.weight();
        }
        for (BlockRun block : strip.blocks) {
            strips(block.strips(), block.size() + kerf, strip.size + kerf, times * block.count());
            handling += times * block.count() * BLOCK;
            end -= block.count() * (block.size() + kerf);
        }
        add(end, strip.size + kerf, times);
    }

    private void add(long side, long otherSide, double times) {
        credit += times * sheet.credit(side - kerf, otherSide - kerf);
        handling += times * handling(sheet, (double) side, (double) otherSide);
    }
}
