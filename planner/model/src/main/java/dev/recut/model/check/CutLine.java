package dev.recut.model.check;

import dev.recut.model.FirstCut;
import java.math.BigDecimal;

/**
 * Where one cut runs on the stock, in the coordinates of a {@link Placement}. Its kerf lies beyond this line.
 *
 * @param number that of its {@link Cut}
 * @param direction lengthwise from its start along x, or widthwise along y
 * @param lean of a mitre: how far beyond x it meets the far face, or below 0 before it. It meets the near face at x
 */
public record CutLine(int number, FirstCut direction, BigDecimal x, BigDecimal y, BigDecimal length, BigDecimal lean) {}
