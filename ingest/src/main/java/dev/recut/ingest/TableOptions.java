package dev.recut.ingest;

import dev.recut.ingest.value.DateOrder;
import dev.recut.ingest.value.DecimalMark;
import dev.recut.model.Fault;
import dev.recut.model.json.NearMiss;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a table does not say for itself.
 *
 * @param columns choices of the form {@code length=Laenge}
 * @param sheets which sheet of a workbook holds the orders, and which the stock
 */
public record TableOptions(
        List<String> columns,
        @Nullable DecimalMark decimal,
        @Nullable DateOrder dates,
        @Nullable Charset encoding,
        Map<Role, String> sheets) {
    public static final TableOptions NONE = new TableOptions(List.of(), null, null, null, Map.of());

    /** The chosen fields by the keys of their headers. */
    Map<String, Field> chosen() {
        Map<String, Field> chosen = new HashMap<>();
        for (String column : columns) {
            String[] parts = column.split("=", 2);
            if (parts.length < 2 || parts[1].isBlank()) {
                throw Source.refusal("--column", Fault.quote(column) + " is not FIELD=HEADER, as in length=Laenge.");
            }
            Field field = Field.named(parts[0].strip());
            if (field == null) {
                throw Source.refusal(
                        "--column",
                        Fault.quote(parts[0]) + " is not a field. " + NearMiss.advice(parts[0], Field.names(null)));
            }
            chosen.put(Heading.key(parts[1]), field);
        }
        return chosen;
    }
}
