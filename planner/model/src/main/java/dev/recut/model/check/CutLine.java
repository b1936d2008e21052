package dev.recut.model.check;

import dev.recut.model.FirstCut;
import java.math.BigDecimal;

/**
 * Where one cut runs on the stock, in the coordinates of a {@link Placement}. Its kerf lies beyond this line.
 *
 * @param number that of its {@link Cut}
 * @param direction lengthwise from its start along x, or widthwise along y
 */
public record CutLine(int number, FirstCut direction, BigDecimal x, BigDecimal y, BigDecimal length) {}
