package dev.recut.ops.web.console.page;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The parameters of a page's address, which hold all its state, and the paging of long lists by them. */
public record Query(Map<String, List<String>> parameters) {
    public String text(String name) {
        List<String> values = parameters.getOrDefault(name, List.of());
        return values.isEmpty() ? "" : values.get(0).strip();
    }

    public long number(String name, long otherwise) {
        return text(name).matches("\\d{1,15}") ? Long.parseLong(text(name)) : otherwise;
    }

    public Filter filter(String name) {
        return new Filter(text(name));
    }

    public Query plus(String name, String value) {
        Map<String, List<String>> more = new HashMap<>(parameters);
        more.put(name, List.of(value));
        return new Query(more);
    }

    /** This address with one parameter changed. */
    public String with(String name, Object value) {
        Map<String, String> changed = new TreeMap<>();
        parameters.keySet().forEach(each -> changed.put(each, text(each)));
        changed.put(name, value.toString());
        return changed.entrySet().stream()
                .map(each -> Links.encode(each.getKey()) + "=" + Links.encode(each.getValue()))
                .collect(Collectors.joining("&", "?", ""));
    }

    /** The page of the items that the parameter {@code name} asks for. */
    public <T> Paged<T> paged(String name, List<T> items, int size) {
        int pages = Math.max(1, (items.size() + size - 1) / size);
        int page = (int) Math.max(1, Math.min(pages, number(name, 1)));
        return new Paged<>(
                name,
                items.subList((page - 1) * size, Math.min(items.size(), page * size)),
                (page - 1) * size,
                items.size(),
                page > 1 ? with(name, page - 1) : null,
                page < pages ? with(name, page + 1) : null);
    }
}
