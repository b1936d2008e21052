package dev.recut.ledger.decide;

import dev.recut.ledger.book.Storage;
import dev.recut.ledger.book.StoreTable;
import dev.recut.ledger.fact.StoredJson;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Storage in which every value goes through JSON, as in the planner's store. */
final class JsonStorage implements Storage {
    private final Map<StoreTable, Map<String, byte[]>> rows = new EnumMap<>(StoreTable.class);

    @Override
    public void put(StoreTable table, String id, Object value) {
        rows.computeIfAbsent(table, absent -> new TreeMap<>())
                .compute(id, (key, old) -> value == null ? null : StoredJson.bytes(value));
    }

    @Override
    public Object get(StoreTable table, String id) {
        byte[] bytes = rows.getOrDefault(table, Map.of()).get(id);
        return bytes == null ? null : StoredJson.read(bytes, table.type());
    }

    JsonStorage copy() {
        var copy = new JsonStorage();
        rows.forEach((table, byId) -> copy.rows.put(table, new TreeMap<>(byId)));
        return copy;
    }

    List<Object> openValues() {
        List<Object> values = new ArrayList<>();
        rows.forEach((table, byId) -> byId.values().stream()
                .filter(bytes -> table.isOpen())
                .forEach(bytes -> values.add(StoredJson.read(bytes, table.type()))));
        return values;
    }
}
