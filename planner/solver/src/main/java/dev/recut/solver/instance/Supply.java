package dev.recut.solver.instance;

import dev.recut.model.Stock;
import java.util.List;

/**
 * Stock lines that are interchangeable. Dimensions are in ticks.
 *
 * @param lines the cheapest first, and then the earliest available. Only in a pool of lots do their costs differ
 * @param lengthTrim what the size or length loses at its two edges
 * @param measure of one piece of stock; for a sheeter, of its longest sheet
 * @param cost of that measure
 * @param amount pieces, or ticks of a roll's length; may be infinite
 * @param fullDraw what one piece of that measure draws from the amount
 * @param leastShare of that, the least that a layout draws
 * @param day when it is cut, if that is known
 */
public record Supply(
        List<Stock> lines,
        long size,
        long length,
        long width,
        long thickness,
        long lengthTrim,
        long widthTrim,
        double measure,
        double cost,
        double newCost,
        double amount,
        double fullDraw,
        double leastShare,
        long day) {
    /** The size or length between its trimmed edges. */
    public long usableLength() {
        return size + length - lengthTrim;
    }

    public long usableWidth() {
        return width - widthTrim;
    }
}
