package dev.recut.model.json;

import static java.math.BigDecimal.ZERO;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.model.Machine;
import dev.recut.model.Shape;
import java.util.Map;
import java.util.TreeMap;

/** A machine as JSON. The reader checks form alone; {@link Validation} checks sense. */
public final class MachineJson {
    private MachineJson() {}

    public static Machine machine(Fields fields) {
        fields.require("minutes");
        return new Machine(
                fields.requiredText("id"),
                fields.decimal("minutes").orElse(ZERO),
                fields.integers("weekdays").orElse(Machine.MONDAY_TO_FRIDAY),
                new TreeMap<>(fields.decimalsByDate("calendar").orElse(Map.of())),
                fields.decimal("setupMinutes").orElse(ZERO),
                fields.decimal("stockMinutes").orElse(ZERO),
                fields.decimal("pieceMinutes").orElse(ZERO),
                fields.object("maxStock", ProblemJson::shape).orElse(null),
                fields.time("start").orElse(null));
    }

    public static ObjectNode write(Machine machine) {
        Written calendar = new Written();
        machine.calendar().forEach((day, minutes) -> calendar.put(day.toString(), minutes));
        Shape maxStock = machine.maxStock();
        return new Written()
                .put("id", machine.id())
                .put("minutes", machine.minutes())
                .put("start", machine.start())
                .put("weekdays", machine.weekdays(), Machine.MONDAY_TO_FRIDAY)
                .put("calendar", calendar.node, Json.object())
                .put("setupMinutes", machine.setupMinutes(), ZERO)
                .put("stockMinutes", machine.stockMinutes(), ZERO)
                .put("pieceMinutes", machine.pieceMinutes(), ZERO)
                .put("maxStock", maxStock == null ? null : ProblemJson.write(maxStock))
                .node;
    }
}
