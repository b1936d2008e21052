package dev.recut.ingest.importer;

import dev.recut.model.Rules;
import dev.recut.model.Stock;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What reading a list needs to know of a running planner. */
public interface KnownMaterials {
    /**
     * A material that is defined.
     *
     * @param undivided whether Recut 0.1.0 filled it from tables, which put all profiles and colours in one material
     */
    record Material(
            Rules rules,
            Specification specification,
            boolean undivided,
            Collection<Stock> stock,
            boolean hasOpenOrders,
            boolean hasClaims) {}

    @Nullable
    Material material(String id);

    /** The ids of all materials. This may take much longer than asking for one. */
    Set<String> ids();

    /** A planner with just this material, and nothing in it. */
    static KnownMaterials only(Rules rules) {
        return new KnownMaterials() {
            @Override
            public @Nullable Material material(String id) {
                return id.equals(rules.id())
                        ? new Material(rules, Specification.NONE, false, List.of(), false, false)
                        : null;
            }

            @Override
            public Set<String> ids() {
                return Set.of(rules.id());
            }
        };
    }
}
