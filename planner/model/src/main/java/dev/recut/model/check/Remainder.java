package dev.recut.model.check;

import dev.recut.model.Defect;
import dev.recut.model.Shape;
import java.util.List;

/**
 * Equal remainders of one layout, with their length along the stock's length.
 *
 * @param offcut whether it returns to stock; if not, it is scrap
 * @param newCost its part of the stock's new cost
 * @param value what one is worth: its class's share of that, and nothing for scrap or with a defect
 * @param defects from its own origin
 */
public record Remainder(Shape shape, long count, boolean offcut, double newCost, double value, List<Defect> defects) {}
