package dev.recut.ops.report;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Markup that is safe to send. Only templates are trusted: every value put into one is escaped, unless it is Html. */
public final class Html {
    public static final Html NONE = new Html("");

    private final String markup;

    private Html(String markup) {
        this.markup = markup;
    }

    /** Fills each {@code {}} of a constant template, whose attributes are all quoted, with the next value. */
    public static Html of(String template, @Nullable Object... values) {
        var filled = new StringBuilder(template.length() + 16 * values.length);
        int from = 0;
        for (Object value : values) {
            int slot = template.indexOf("{}", from);
            if (slot < 0) {
                throw new IllegalArgumentException("more values than slots in " + template);
            }
            filled.append(template, from, slot);
            if (value instanceof Html html) {
                filled.append(html.markup);
            } else if (value != null) {
                escape(value.toString(), filled);
            }
            from = slot + 2;
        }
        return new Html(filled.append(template, from, template.length()).toString());
    }

    public static Html join(Stream<Html> parts) {
        var joined = new StringBuilder();
        parts.forEachOrdered(part -> joined.append(part.markup));
        return new Html(joined.toString());
    }

    public Html when(boolean condition) {
        return condition ? this : NONE;
    }

    private static void escape(String text, StringBuilder into) {
        for (int index = 0; index < text.length(); index++) {
            char each = text.charAt(index);
            switch (each) {
                case '&' -> into.append("&amp;");
                case '<' -> into.append("&lt;");
                case '>' -> into.append("&gt;");
                case '"' -> into.append("&quot;");
                case '\'' -> into.append("&#39;");
                default -> into.append(each != '\n' && TerminalText.steers(each) ? '\uFFFD' : each);
            }
        }
    }

    @Override
    public String toString() {
        return markup;
    }
}
