package dev.recut.ingest.importer;

import dev.recut.ingest.columns.Field;
import dev.recut.ingest.importer.KnownMaterials.Material;
import dev.recut.ingest.importer.MaterialProperties.Part;
import dev.recut.model.Limits;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the planner's material for each part of a list's material. A part goes where its like went before, whatever
 * else the file has today. A new one is named like {@code Oak-18-White}, less what is not needed to tell it apart.
 *
 * @param nameGiven whether the user named the material, and so expects to find it under that very name
 */
record MaterialIds(KnownMaterials planner, String name, boolean nameGiven, List<Part> parts) {

    static String join(String name, String section, Collection<String> properties) {
        String id = Stream.concat(Stream.of(name, section), properties.stream())
                .filter(each -> !each.isEmpty())
                .collect(Collectors.joining("-"));
        return RowNames.within(Limits.ID_LENGTH, id);
    }

    static String full(String name, Part part) {
        return join(name, part.section(), part.properties().values());
    }

    /** The materials that lists have split off from this one by their properties, each without its name in front. */
    static List<String> variants(KnownMaterials planner, String base) {
        String start = base.isEmpty() ? "" : base + "-";
        return planner.ids().stream()
                .filter(id -> id.regionMatches(true, 0, start, 0, start.length()))
                .filter(id -> Optional.ofNullable(planner.material(id))
                        .filter(known -> known.specification().hasMoreThanThickness())
                        .isPresent())
                .map(id -> id.substring(start.length()))
                .sorted()
                .toList();
    }

    String idOf(Part part) {
        String id = existing(part, UnaryOperator.identity());
        if (id != null) {
            return id;
        }
        Map<String, String> spelled = new HashMap<>();
        planner.ids().stream().sorted().forEach(each -> spelled.putIfAbsent(Spelling.plain(each), each));
        id = existing(
                part,
                wanted -> nameGiven && wanted.equals(name)
                        ? wanted
                        : spelled.getOrDefault(Spelling.plain(wanted), wanted));
        if (id != null) {
            return id;
        }
        String sectioned = join(name, part.section(), List.of());
        boolean alone = !name.isEmpty()
                && parts.stream()
                                .filter(other -> other.section().equals(part.section()))
                                .count()
                        == 1
                && planner.material(sectioned) == null
                && variants(planner, sectioned).isEmpty();
        if (!alone) {
            return full(name, part);
        }
        return parts.size() == 1 && nameGiven && planner.material(name) == null ? name : sectioned;
    }

    /** Tries the ids with the most properties first, and the bare name last. */
    private @Nullable String existing(Part part, UnaryOperator<String> spelling) {
        List<Field> fields = List.copyOf(part.properties().keySet());
        List<Integer> subsets = IntStream.range(0, 1 << fields.size())
                .boxed()
                .sorted(Comparator.comparingInt(Integer::bitCount).reversed())
                .toList();
        for (int subset : subsets) {
            List<Field> kept = fields.stream()
                    .filter(field -> (subset & (1 << fields.indexOf(field))) != 0)
                    .toList();
            String id = spelling.apply(join(
                    name,
                    part.section(),
                    kept.stream().map(part.properties()::get).toList()));
            if (takes(
                    id,
                    part,
                    other -> other.section().equals(part.section())
                            && Collections.disjoint(kept, differences(part, other)))) {
                return id;
            }
        }
        return takes(spelling.apply(name), part, other -> true) ? spelling.apply(name) : null;
    }

    /** Whether the part belongs in a material, into which the parts that pass {@code sameId} would go as well. */
    private boolean takes(String id, Part part, Predicate<Part> sameId) {
        Material known = id.isEmpty() ? null : planner.material(id);
        if (known == null) {
            return false;
        } else if (id.equalsIgnoreCase(full(name, part)) && !id.equals(name)) {
            return !known.specification().contradicts(specification(part));
        } else if (known.specification().contradicts(specification(part))) {
            return false;
        }
        Set<Field> mixed = EnumSet.noneOf(Field.class);
        for (Part other : parts) {
            if (sameId.test(other) && !known.specification().contradicts(specification(other))) {
                if (!other.section().equals(part.section())) {
                    return false;
                }
                mixed.addAll(differences(part, other));
            }
        }
        boolean coloursAreGroups = part.stock().isEmpty()
                && (!known.stock().isEmpty() || known.rules().maxGroups() != null);
        boolean unrecorded = part.properties().keySet().stream()
                .anyMatch(field -> !known.specification().has(field));
        return (mixed.isEmpty() || (mixed.equals(Set.of(Field.COLOUR)) && coloursAreGroups))
                && !(unrecorded
                        && !id.equals(full(name, part))
                        && !variants(planner, id).isEmpty());
    }

    private static Set<Field> differences(Part one, Part other) {
        return one.properties().keySet().stream()
                .filter(field -> !Spelling.plain(one.properties().getOrDefault(field, ""))
                        .equals(Spelling.plain(other.properties().getOrDefault(field, ""))))
                .collect(Collectors.toSet());
    }

    static Specification specification(Part part) {
        return specification(part, field -> true);
    }

    static Specification specification(Part part, Predicate<Field> properties) {
        Map<Field, String> values = new HashMap<>(part.properties());
        values.keySet().removeIf(properties.negate());
        if (!part.section().isEmpty()) {
            values.put(Field.THICKNESS, part.section());
        }
        return Specification.of(values);
    }
}
