package dev.recut.ingest.importer;

import static java.util.Objects.requireNonNull;

import dev.recut.ingest.columns.Field;
import dev.recut.ingest.importer.Grouping.Group;
import dev.recut.ingest.importer.KnownMaterials.Material;
import dev.recut.ingest.importer.MaterialProperties.Part;
import dev.recut.ingest.table.InputFile;
import dev.recut.ingest.value.Unit;
import dev.recut.model.Fault;
import dev.recut.model.Kind;
import dev.recut.model.Limits;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Stock;
import dev.recut.model.Trims;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the lines that name one material: finds its kind, splits it by thickness and properties, and reads each part. */
final class MaterialReader {
    private static final String UNNAMED = "material";
    private static final int MAX_MATERIALS = 1000;

    private final Import input;
    private final @Nullable KnownMaterials planner;
    private final boolean live;
    private final ImportReport report;
    private final Group material;
    private final String name;
    private final ListDimensions sides;

    /** @param planner null if the lists are to be solved, and not sent */
    MaterialReader(
            Import input, @Nullable KnownMaterials planner, ImportReport report, Group material, ListDimensions all) {
        this.input = input;
        this.planner = planner;
        this.live = planner != null;
        this.report = report;
        this.material = material;
        this.name = material.value();
        this.sides = ListDimensions.of(material, all);
    }

    /** @param read the materials so far, which this adds to */
    void readInto(Map<String, ListedMaterial> read) {
        Material known = known(name);
        String label = Objects.requireNonNullElseGet(
                input.rules().word("unit"), () -> known != null ? known.rules().unit() : defaultUnit());
        Unit unit = Unit.of(label);
        Kind kind = kind(known, unit);
        List<Part> parts = parts(kind, unit);
        refuseTooMany(read.size() + parts.size());
        Map<String, List<Part>> byId = new LinkedHashMap<>();
        MaterialIds ids = planner == null ? null : new MaterialIds(planner, name, input.material() != null, parts);
        for (Part part : parts) {
            if (live && name.isEmpty() && part.properties().values().stream().allMatch(String::isEmpty)) {
                throw InputFile.refusal("--material", "the lists name no material. Say which one they are for.");
            }
            String id = ids != null ? ids.idOf(part) : parts.size() == 1 ? name : MaterialIds.full(name, part);
            if (planner != null && known(id) == null) {
                id = splitFrom(id, part, kind).stream()
                        .filter(planner::staysWhole)
                        .findFirst()
                        .orElse(id);
            }
            byId.computeIfAbsent(id.isEmpty() ? UNNAMED : id, absent -> new ArrayList<>())
                    .add(part);
        }
        byId.forEach((id, same) -> {
            if (read.containsKey(id) || id.length() > Limits.ID_LENGTH) {
                throw InputFile.refusal(
                        "material " + Fault.quote(id),
                        read.containsKey(id)
                                ? "the rows of " + Fault.quote(name)
                                        + " would go there, and so would rows with another name. Spell it one way, or rename one."
                                : "this name is too long. Use at most " + Limits.ID_LENGTH + " characters.");
            }
            Rules fresh = Rules.builder(kind).unit(label).build();
            read.put(id, read(id, same, rulesBefore(id, same.get(0), fresh, byId.keySet())));
        });
    }

    private static void refuseTooMany(int materials) {
        if (materials > MAX_MATERIALS) {
            throw InputFile.refusal("", "the lists are over the limit of " + MAX_MATERIALS + " materials. Split them.");
        }
    }

    private @Nullable Material known(String id) {
        return planner == null || id.isEmpty() ? null : planner.material(id);
    }

    private Kind kind(@Nullable Material known, Unit unit) {
        Kind given = input.rules().kind();
        if (given != null || known != null) {
            return given != null ? given : requireNonNull(known).rules().kind();
        }
        if (material.lines().findAny().isEmpty()) {
            throw InputFile.refusal("--kind", "there is no material " + Fault.quote(name) + " yet. Say its kind.");
        }
        Kind kind = sides.kind(material, unit);
        if (kind == Kind.LINEAR) {
            sides.refuseHiddenWidth(material);
        } else if (kind == Kind.PLATE) {
            report.warn("Some orders have a thickness that no stock has, so this is planned as plate: pieces are cut"
                    + " down from thicker stock. To keep each thickness apart, give --kind panel.");
        }
        return kind;
    }

    /** Millimetres, unless the sizes are weights. */
    private String defaultUnit() {
        return Stream.concat(
                        material.orders().stream().limit(1),
                        material.stock().stream().limit(1))
                .map(line -> line.unitOf(sides.size(line)))
                .filter(unit -> unit != null && unit.family() == Unit.Family.WEIGHT)
                .map(unit -> requireNonNull(unit).symbol())
                .findFirst()
                .orElse(Unit.MILLIMETRE.symbol());
    }

    private List<Part> parts(Kind kind, Unit unit) {
        if (kind == Kind.LINEAR) {
            material.lines()
                    .filter(line -> !line.isEmpty(Field.SIZE) && sides.size(line) != Field.SIZE)
                    .forEach(line ->
                            line.infer(Field.PROFILE, String.valueOf(line.text(Field.SIZE, Field.PROFILE.text))));
        }
        List<Group> sections = Grouping.split(material, line -> sides.section(line, kind, unit), "thickness", !live);
        refuseTooMany(sections.size());
        List<Part> parts = new ArrayList<>();
        for (Group section : sections) {
            if (planner != null && !MaterialProperties.hasAny(section)) {
                inferKnownVariants(planner, section);
            }
            if (live || !section.orders().isEmpty()) {
                parts.addAll(new MaterialProperties(section, live, report).split(kind));
            }
        }
        parts.removeIf(part -> !live && part.orders().isEmpty());
        return sections.isEmpty() ? List.of(new Part("", Map.of(), List.of(), List.of())) : parts;
    }

    /** Rows with no profile or colour, of a material that the planner keeps apart by those, must name theirs. */
    private void inferKnownVariants(KnownMaterials known, Group section) {
        String base = MaterialIds.join(name, section.value(), List.of());
        boolean bothLists = !section.orders().isEmpty() && !section.stock().isEmpty();
        List<String> variants =
                bothLists || known(base) != null || known(name) != null ? List.of() : MaterialIds.variants(known, base);
        if (variants.isEmpty()) {
            return;
        }
        List<ListRow> lines = section.lines().toList();
        Map<ListRow, String> mentioned = Spelling.mentioned(lines, variants);
        mentioned.forEach((line, value) -> line.infer(Field.PROFILE, value));
        String message = "the planner keeps " + Fault.quote(base) + " apart as " + Quoted.first(4, variants)
                + ", and this row names none of them. Add a column for its profile or colour.";
        lines.stream()
                .filter(line -> !name.isEmpty() && !mentioned.containsKey(line))
                .forEach(line -> line.fault(message));
    }

    /** A material's rules. A new one that is split off from another starts with that one's. */
    private Rules rulesBefore(String id, Part part, Rules fresh, Set<String> listed) {
        Material known = known(id);
        if (known != null) {
            return known.rules();
        }
        List<String> bases = splitFrom(id, part, fresh.kind());
        if (bases.isEmpty()) {
            return fresh;
        }
        String base = bases.get(0);
        Material parent = requireNonNull(known(base));
        if (parent.hasOpenOrders() && !listed.contains(base)) {
            report.warn("Rows go to the new material " + Fault.quote(id) + ", while " + Fault.quote(base)
                    + " has open orders. If those are the same pieces, cancel them there, unless --sync does.");
        }
        return parent.rules();
    }

    /** The planner's other materials that would take the part if it had fewer properties, the nearest first. */
    private List<String> splitFrom(String id, Part part, Kind kind) {
        return Stream.of(MaterialIds.join(name, part.section(), List.of()), name)
                .distinct()
                .filter(base -> {
                    Material parent = base.equals(id) ? null : known(base);
                    return parent != null && parent.rules().kind() == kind;
                })
                .toList();
    }

    private ListedMaterial read(String id, List<Part> parts, Rules before) {
        RuleChanges changes = input.rules();
        if (changes.has("stages") && !before.kind().hasStages()) {
            // One list may hold boards and bars.
            report.note(Fault.quote(id) + " is " + before.kind().text() + ", so the stages do not apply to it.");
            changes = changes.without("stages");
        }
        Rules given = changes.applyTo(before).toBuilder().id(id).build();
        if (given.kind() != before.kind() || !Unit.of(given.unit()).equals(Unit.of(before.unit()))) {
            throw InputFile.refusal(
                    "material " + Fault.quote(id),
                    "it is " + before.kind().text() + " in " + before.unit()
                            + ", and neither can change. Use a new id.");
        }
        Unit weighedIn = changes.weightUnit();
        BigDecimal kept = before.weightPerSize();
        if (live
                && weighedIn != null
                && !weighedIn.equals(Unit.KILOGRAM)
                && (kept == null || kept.compareTo(requireNonNull(given.weightPerSize())) != 0)) {
            throw InputFile.refusal(
                    "rule weightPerSize",
                    "it is in " + weighedIn.symbol()
                            + ", and a planner keeps it without its unit, so a later list in kg would be misread. Give it in kg: the list's weights are converted.");
        }
        List<ListRow> orders = readable(parts, Part::orders, given);
        List<ListRow> stock = readable(parts, Part::stock, given);
        if (orders.size() > Limits.ORDERS || stock.size() > Limits.STOCK_LINES) {
            throw InputFile.refusal(
                    "material " + Fault.quote(id),
                    "it is over the limit of " + Limits.ORDERS + " orders or " + Limits.STOCK_LINES + " stock lines.");
        }
        Material known = known(id);
        Collection<Stock> held = known == null ? List.of() : known.stock();
        var saw = new SawColumns(changes, known == null, held);
        Rules rules = keepApart(saw.applyTo(given, orders, stock), orders, known);
        var entries = new OrderAndStockReader(rules, sides, input.table().orders(), weighedIn);
        List<Stock> lines = entries.stock(stock, live, saw::trimsOf);
        OverriddenTrim.warnings(changes, rules, withUnlisted(lines, held)).forEach(report::warn);
        var orientation = new Orientation(
                stock,
                (lines.isEmpty() ? held : lines)
                        .stream()
                                .filter(line -> line.parent() == null)
                                .map(Stock::shape)
                                .toList());
        Part first = parts.get(0);
        // What holds for some rows only, or for no stock, is not the material's.
        Predicate<Field> settled =
                field -> parts.size() == 1 && (known == null || field != Field.COLOUR || !stock.isEmpty());
        boolean saysZone = input.rules().has("timeZone")
                || !rules.timeZone().equals(Rules.builder(rules.kind()).build().timeZone());
        return new ListedMaterial(
                Problem.of(rules, lines, entries.orders(orders, orientation)),
                live ? orders.stream().map(entries::identity).toList() : List.of(),
                live ? stock.stream().map(entries::identity).toList() : List.of(),
                planner != null && planner.staysWhole(id)
                        ? Specification.NONE
                        : MaterialIds.specification(first, settled),
                splitFrom(id, first, rules.kind()),
                saysZone ? Set.of() : Set.of("timeZone"));
    }

    /** The listed lines that state trims, and the others as the planner has them. */
    private static Collection<Stock> withUnlisted(List<Stock> listed, Collection<Stock> held) {
        Map<String, Stock> lines = new TreeMap<>();
        held.forEach(line -> lines.put(line.id(), line));
        listed.stream().filter(line -> !line.trims().equals(Trims.NONE)).forEach(line -> lines.put(line.id(), line));
        return lines.values();
    }

    /** Colours that the stock does not state are kept off each other's stock by a rule. Slabs and coils have their own. */
    private Rules keepApart(Rules rules, List<ListRow> orders, @Nullable Material known) {
        boolean colours = orders.stream()
                        .filter(line -> !line.block().has(Field.GROUP))
                        .map(line -> Spelling.plain(line.property(Field.COLOUR)))
                        .distinct()
                        .count()
                > 1;
        if (!colours
                || rules.maxGroups() != null
                || input.rules().has("maxGroups")
                || rules.kind() == Kind.COIL
                || Unit.of(rules.unit()).family() == Unit.Family.WEIGHT) {
            return rules;
        } else if (known != null) {
            report.warn(
                    Fault.quote(rules.id())
                            + " has orders of several colours and stock of none, so colours may share a piece of stock. --rule maxGroups=1 keeps them apart.");
            return rules;
        }
        report.note(
                Fault.quote(rules.id())
                        + ": the stock states no colour, so each piece of it is cut for one colour. To mix them, give --rule maxGroups=2 or more.");
        return rules.toBuilder().maxGroups(1).build();
    }

    /** The lines in the order of their file, without those whose block lacks a column that the kind needs. */
    private List<ListRow> readable(List<Part> parts, Function<Part, List<ListRow>> list, Rules rules) {
        return parts.stream()
                .flatMap(part -> list.apply(part).stream())
                .filter(line -> sides.suffice(line, rules.kind()))
                .sorted(Comparator.comparingInt(line -> line.row().number()))
                .toList();
    }
}
