package dev.recut.ops.editor;

import dev.recut.model.check.Placement;
import java.math.BigDecimal;

/** A part of the stock that no piece takes, offcut or scrap, and the place of a piece that is put there. */
public final class FreeSpace {
    public final Placement area;
    final LayoutTree.Place place;

    /** Its extents along the strips and across them. */
    final BigDecimal along;

    final BigDecimal across;

    FreeSpace(Placement area, LayoutTree.Place place, boolean lengthwise) {
        this.area = area;
        this.place = place;
        along = lengthwise ? area.length() : area.width();
        across = lengthwise ? area.width() : area.length();
    }
}
