package dev.recut.ops.readmodel;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.model.json.ModelBinder;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Something that a search has found.
 *
 * @param material empty for a project or a lot
 * @param name what a person knows it by
 */
public record SearchHit(Type type, String material, String id, String name) {
    /** In the order that hits are listed. */
    public enum Type {
        PROJECT,
        LOT,
        ORDER,
        JOB,
        LABEL,
        OFFCUT;

        public String text() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Only a console has a {@code page} for it, and goes there at once if it is {@code exact}. */
    public ObjectNode toJson(String state, @Nullable Boolean exact, @Nullable String page) {
        return ModelBinder.BINDER.write(
                new Answers.SearchHit(type, material.isEmpty() ? null : material, id, name, state, exact, page));
    }
}
