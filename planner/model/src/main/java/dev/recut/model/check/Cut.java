package dev.recut.model.check;

import static dev.recut.model.definition.Limit.DIMENSION;

import dev.recut.model.Decimals;
import dev.recut.model.FirstCut;
import dev.recut.model.Shape;
import dev.recut.model.definition.Defined;
import dev.recut.model.definition.Defined.Is;
import dev.recut.model.definition.Definition;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * One step of a job's cut sequence: {@code count} cuts in a row at one measure, on each of some equal workpieces.
 *
 * @param number from 1, in cutting order
 * @param stage 0 before the first stage. Trimming a piece to size or thickness has the stage that parted it off
 * @param workpiece what to take up, with its length along the stock's; null to go on with what the last step left
 * @param workpieces how many equal ones get these cuts
 * @param turn whether the workpiece is first given a quarter turn from how it lay at its last cut
 * @param direction in which the cut runs on the stock; null for linear stock and for a cut in thickness
 * @param measure from the workpiece's edge towards the origin to the blade. For the trims {@code start} and
 *     {@code near}, what is taken off, kerf included
 * @param length of one cut; 0 on linear stock
 * @param angle of a mitre: in degrees between the near face and the blade, on the side of the origin. Null for a square cut
 */
@Defined
public record Cut(
        int number,
        Type type,
        int stage,
        @Nullable Shape workpiece,
        long workpieces,
        boolean turn,
        @Nullable FirstCut direction,
        @Is(DIMENSION) BigDecimal measure,
        long count,
        @Is(DIMENSION) BigDecimal length,
        @Is(DIMENSION) @Nullable BigDecimal angle) {

    /** What a cut is for. */
    public enum Type {
        /** Parts a sheet off a sheeter's roll. */
        SHEET,
        TRIM_START,
        TRIM_END,
        TRIM_NEAR,
        TRIM_FAR,
        STRIP,
        PIECE,
        BLOCK,
        /** Trims a piece to size. */
        SIZE,
        /** Thins a piece of plate. */
        THICKNESS;

        /** The name used in files and records. */
        public String text() {
            return Definition.spelling(this);
        }
    }

    public Cut {
        measure = Decimals.normal(measure);
        length = Decimals.normal(length);
        angle = angle == null ? null : Decimals.normal(angle);
    }

    /** The cuts that the step makes on all its workpieces. */
    public long total() {
        return count * workpieces;
    }
}
