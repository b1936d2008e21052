package dev.recut.ops.web.console.page;

import dev.recut.ingest.value.Dimensions;
import dev.recut.ingest.value.Names;
import dev.recut.ingest.value.Unit;
import dev.recut.ingest.value.Unreadable;
import dev.recut.model.Decimals;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/** What is typed above a list: a part of a name, or dimensions in any order, such as {@code 560 x 720}. */
public record Filter(String text) {
    public boolean takes(String name) {
        return text.isEmpty() || Names.key(name).contains(Names.key(text));
    }

    /** For things of this material, by their names and their shape. */
    public BiPredicate<String, Shape> within(Rules rules) {
        List<BigDecimal> sought = sides(Unit.of(rules.unit()));
        return (name, shape) ->
                takes(name) || (!sought.isEmpty() && hasAll(rules.kind().sides(shape), sought));
    }

    private List<BigDecimal> sides(Unit unit) {
        try {
            return Stream.of(text.split("[xX×*]"))
                    .map(side -> Dimensions.one(side, unit))
                    .toList();
        } catch (Unreadable noSize) {
            return List.of();
        }
    }

    private static boolean hasAll(List<BigDecimal> sides, List<BigDecimal> sought) {
        List<BigDecimal> left = new ArrayList<>(sides);
        return sought.stream().map(Decimals::normal).allMatch(left::remove);
    }
}
