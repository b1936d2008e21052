package dev.recut.ops.web.console;

import dev.recut.ops.report.Html;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The parameters of a page's address, which hold all its state, and the paging of long lists by them. */
record Query(Map<String, List<String>> parameters) {
    String text(String name) {
        List<String> values = parameters.getOrDefault(name, List.of());
        return values.isEmpty() ? "" : values.get(0).strip();
    }

    long number(String name, long otherwise) {
        return text(name).matches("\\d{1,15}") ? Long.parseLong(text(name)) : otherwise;
    }

    /** This address with one parameter changed. */
    String with(String name, Object value) {
        Map<String, String> changed = new TreeMap<>();
        parameters.keySet().forEach(each -> changed.put(each, text(each)));
        changed.put(name, value.toString());
        return changed.entrySet().stream()
                .map(each -> Frame.encode(each.getKey()) + "=" + Frame.encode(each.getValue()))
                .collect(Collectors.joining("&", "?", ""));
    }

    /** Shows the page of the items that the parameter {@code name} asks for, and links to its neighbours. */
    <T> Html paged(String name, List<T> items, int size, Function<List<T>, Html> show) {
        int pages = Math.max(1, (items.size() + size - 1) / size);
        int page = (int) Math.max(1, Math.min(pages, number(name, 1)));
        int end = Math.min(items.size(), page * size);
        Html pager = Html.of(
                "<nav class=\"pager\" aria-label=\"Pages of {}\"><span>{}–{} of {}</span>{}{}</nav>",
                name,
                (page - 1) * size + 1,
                end,
                items.size(),
                Html.of("<a class=\"button\" href=\"{}#{}\">Previous</a>", with(name, page - 1), name)
                        .when(page > 1),
                Html.of("<a class=\"button\" href=\"{}#{}\">Next</a>", with(name, page + 1), name)
                        .when(page < pages));
        return Html.of("{}{}", show.apply(items.subList((page - 1) * size, end)), pager.when(pages > 1));
    }
}
