package dev.recut.ops.export;

import dev.recut.model.Order;
import dev.recut.model.check.Layout;
import dev.recut.model.check.Placement;
import dev.recut.model.check.Remainder;
import dev.recut.ops.report.Barcodes;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a label's barcode says: {@code TAG.JOB.REPEAT.PIECE}, or {@code TAG.JOB.REPEAT.0.OFFCUT}. It has only digits
 * and points, because a scanner types it, and letters come out wrong under a foreign keyboard layout.
 *
 * @param tag eight digits that stand for the material
 * @param job 12 for the job J12
 * @param repeat which of the job's pieces of stock, from 1
 * @param number from 1. Pieces count in cutting order. Offcuts count apart, so that a change of minOffcut shifts no piece
 */
public record LabelCode(String tag, long job, long repeat, boolean offcut, int number) {
    private static final Pattern FORM =
            Pattern.compile("(\\d{8})\\.(\\d{1,18})\\.([1-9]\\d{0,17})\\.(0\\.)?([1-9]\\d{0,8})");

    /** A piece leaves at most one remainder at each stage, and one beside it. */
    private static final int PLACEMENTS_PER_PIECE = 8;

    /** The tag of a material's id. */
    public static String tag(String material) {
        return Barcodes.tag(material);
    }

    /** Empty if the text is no code. */
    public static Optional<LabelCode> parse(String text) {
        Matcher parts = FORM.matcher(text.strip());
        return parts.matches()
                ? Optional.of(new LabelCode(
                        parts.group(1),
                        Long.parseLong(parts.group(2)),
                        Long.parseLong(parts.group(3)),
                        parts.group(4) != null,
                        Integer.parseInt(parts.group(5))))
                : Optional.empty();
    }

    public String text() {
        return tag + "." + job + "." + repeat + (offcut ? ".0." : ".") + number;
    }

    public String jobId() {
        return "J" + job;
    }

    /** The piece in its job's layout, which has its order and, for a coil, its length. Empty if there is none such. */
    public Optional<Placement> piece(Layout layout) {
        return offcut || number > Labels.MOST
                ? Optional.empty()
                : pieces(layout, number).stream().skip(number - 1L).findFirst();
    }

    /** Which of its order's pieces in the layout this is, from 1. */
    public long numberInOrder(Layout layout, Order order) {
        return pieces(layout, number).stream()
                .filter(placed -> order.equals(placed.order()))
                .count();
    }

    /** The id that the offcut has in the rack. Empty if there is none such. */
    public Optional<String> offcutId(Layout layout) {
        long passed = 0;
        for (Map.Entry<String, Remainder> line : layout.offcuts().entrySet()) {
            passed += line.getValue().count();
            if (offcut && number <= passed) {
                return Optional.of(line.getKey());
            }
        }
        return Optional.empty();
    }

    /** The first pieces in cutting order. */
    static List<Placement> pieces(Layout layout, int most) {
        return layout.placements(PLACEMENTS_PER_PIECE * most).stream()
                .filter(placed -> placed.order() != null)
                .limit(most)
                .toList();
    }
}
