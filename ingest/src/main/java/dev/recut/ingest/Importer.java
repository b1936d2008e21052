package dev.recut.ingest;

import dev.recut.ingest.Grouping.Group;
import dev.recut.ingest.value.Unit;
import dev.recut.model.Fault;
import dev.recut.model.Kind;
import dev.recut.model.Limits;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of an {@link Import}: opens the lists, splits them by material and thickness, and reads each part. */
final class Importer {
    private static final int MAX_MATERIALS = 1000;
    private static final String UNNAMED = "material";

    private final Import input;
    private final boolean live;
    private final Function<String, @Nullable Rules> defined;
    private final Report report = new Report();
    private final List<Problem> problems = new ArrayList<>();
    private final Set<String> ids = new HashSet<>();
    private final Sides sides;

    Importer(Import input, boolean live, Function<String, @Nullable Rules> defined) {
        this.input = input;
        this.live = live;
        this.defined = defined;
        this.sides = new Sides(open(input.orders(), Role.ORDERS), open(input.stock(), Role.STOCK));
    }

    Imported read() {
        if ((input.orders() != null && sides.orders() == null) || (input.stock() != null && sides.stock() == null)) {
            report.throwIfFaulty();
        }
        refuseUnusedChoices();
        for (Group material : materials()) {
            readMaterial(material);
        }
        checkUnits();
        report.throwIfFaulty();
        List<String> notes = new ArrayList<>();
        sides.both()
                .filter(listing -> !listing.json && !listing.lines().isEmpty())
                .forEach(listing -> notes.add(listing.name + ": " + listing.columns.describe() + "."));
        notes.addAll(report.notes());
        return new Imported(problems, notes);
    }

    private @Nullable Listing open(@Nullable Source source, Role role) {
        return source == null ? null : new Opening(source, role, input.table(), report).open();
    }

    private void refuseUnusedChoices() {
        for (String choice : input.table().columns()) {
            String header = choice.substring(choice.indexOf('=') + 1);
            var alone = new TableOptions(
                            List.of(choice), null, null, null, input.table().sheets())
                    .chosen();
            boolean found = sides.both()
                    .flatMap(listing -> listing.columns.header().cells().stream())
                    .map(cell -> Heading.of(cell.text(), alone))
                    .anyMatch(heading -> heading != null && heading.chosen());
            if (!found) {
                report.fault(
                        Role.ORDERS, 0, new Fault("--column", "no list has a header " + Fault.quote(header) + "."));
            }
        }
    }

    /** The lines by material, each group under the name that its problems get. */
    private List<Group> materials() {
        String given = input.material();
        var all = new Group("", lines(sides.orders()), lines(sides.stock()));
        Function<Line, String> material = line -> Objects.requireNonNullElse(line.text(Field.MATERIAL), "");
        if (given != null) {
            Set<String> named = new HashSet<>();
            Stream.concat(all.orders().stream(), all.stock().stream()).forEach(line -> named.add(material.apply(line)));
            named.remove("");
            if (named.stream().anyMatch(given::equalsIgnoreCase)) {
                Function<List<Line>, List<Line>> picked = lines -> lines.stream()
                        .filter(line -> material.apply(line).isEmpty() || given.equalsIgnoreCase(material.apply(line)))
                        .toList();
                if (named.size() > 1) {
                    report.note("Only the rows of " + Fault.quote(given) + " were read.");
                }
                return List.of(new Group(given, picked.apply(all.orders()), picked.apply(all.stock())));
            }
        }
        List<Group> groups = Grouping.split(all, material, Field.MATERIAL.text, !live);
        if (groups.size() > 1) {
            if (given != null) {
                throw Source.refusal(
                        "--material",
                        Fault.quote(given) + " is not in the lists, which have " + Grouping.values(groups) + ".");
            }
            return groups;
        }
        String listed = groups.isEmpty() ? "" : groups.get(0).value();
        String name = given != null ? given : listed.isEmpty() ? input.rules().word("id") : listed;
        if (name == null && live) {
            throw Source.refusal("--material", "the lists name no material. Say which one they are for.");
        } else if (given != null && !listed.isEmpty()) {
            report.note("The rows of " + Fault.quote(listed) + " were read as " + Fault.quote(given) + ".");
        }
        return List.of(new Group(Objects.requireNonNullElse(name, ""), all.orders(), all.stock()));
    }

    private void readMaterial(Group material) {
        if (!live && material.orders().isEmpty()) {
            return;
        }
        String name = material.value();
        Rules known = defined.apply(name);
        String label = Objects.requireNonNullElseGet(
                input.rules().word("unit"), () -> known != null ? known.unit() : defaultUnit(material));
        Unit unit = Unit.of(label);
        Kind kind = kind(material, known, unit);
        List<Group> parts = Grouping.split(material, line -> sides.section(line, kind, unit), "thickness", !live);
        long planned =
                parts.stream().filter(part -> live || !part.orders().isEmpty()).count();
        for (Group part : parts.isEmpty() ? List.of(material) : parts) {
            String full = name.isEmpty() || part.value().isEmpty() ? name + part.value() : name + "-" + part.value();
            // A planner's ids must not depend on what else one file happens to list.
            boolean plain = planned <= 1
                    && (!live || (defined.apply(full) == null && (known != null || input.material() != null)));
            String id = plain ? name : full;
            if (live || !part.orders().isEmpty()) {
                Rules fresh = Rules.builder(kind).unit(label).build();
                readPart(id.isEmpty() ? UNNAMED : id, part, Objects.requireNonNullElse(defined.apply(id), fresh));
            }
        }
    }

    private Kind kind(Group material, @Nullable Rules known, Unit unit) {
        Kind given = input.rules().kind();
        if (given != null || known != null) {
            return given != null ? given : Objects.requireNonNull(known).kind();
        }
        if (sides.both().findAny().isEmpty()) {
            throw Source.refusal(
                    "--kind", "there is no material " + Fault.quote(material.value()) + " yet. Say its kind.");
        }
        Kind kind = sides.kind(material.orders(), material.stock(), unit);
        if (kind == Kind.LINEAR) {
            sides.refuseHiddenWidth();
        } else if (kind == Kind.PLATE) {
            report.note("Some orders have a thickness that no stock has, so this is planned as plate: pieces are cut"
                    + " down from thicker stock. To keep each thickness apart, give --kind panel.");
        }
        return kind;
    }

    private void readPart(String id, Group part, Rules before) {
        Rules rules = input.rules().applyTo(before).toBuilder().id(id).build();
        if (rules.kind() != before.kind() || !Unit.of(rules.unit()).equals(Unit.of(before.unit()))) {
            throw Source.refusal(
                    "material " + Fault.quote(id),
                    "it is " + before.kind().text() + " in " + before.unit()
                            + ", and neither can change. Use a new id.");
        } else if (!ids.add(id) || id.length() > Limits.ID_LENGTH) {
            throw Source.refusal("material " + Fault.quote(id), "this name is too long, or stands for two. Rename it.");
        } else if (ids.size() > MAX_MATERIALS) {
            throw Source.refusal("", "the lists are over the limit of " + MAX_MATERIALS + " materials. Split them.");
        } else if (part.orders().size() > Limits.ORDERS || part.stock().size() > Limits.STOCK_LINES) {
            throw Source.refusal(
                    "material " + Fault.quote(id),
                    "it is over the limit of " + Limits.ORDERS + " orders or " + Limits.STOCK_LINES + " stock lines.");
        }
        var entries = new Entries(rules, sides);
        problems.add(Problem.of(
                rules,
                entries.stock(readable(part.stock(), rules), live),
                entries.orders(readable(part.orders(), rules))));
    }

    private List<Line> readable(List<Line> lines, Rules rules) {
        if (lines.isEmpty() || !sides.suffice(lines.get(0).listing(), rules.kind())) {
            return List.of();
        }
        Listing listing = lines.get(0).listing();
        boolean counted = rules.kind() != (listing.role == Role.ORDERS ? Kind.COIL : Kind.SHEETER);
        if (counted && rules.weightPerSize() == null) {
            listing.refuseHiddenQuantity();
        }
        return lines;
    }

    /** Millimetres, unless the sizes are weights. */
    private String defaultUnit(Group material) {
        return Stream.concat(
                        material.orders().stream().limit(1),
                        material.stock().stream().limit(1))
                .map(line -> line.unitOf(sides.size(line.listing())))
                .filter(unit -> unit != null && unit.family() == Unit.Family.WEIGHT)
                .map(unit -> Objects.requireNonNull(unit).symbol())
                .findFirst()
                .orElse(Unit.MILLIMETRE.symbol());
    }

    /** Says what was converted, and refuses plain fractions beside inches that became millimetres by default. */
    private void checkUnits() {
        if (problems.isEmpty()) {
            return;
        }
        Rules rules = problems.get(0).material();
        Unit unit = Unit.of(rules.unit());
        List<Unit> converted = sides.both()
                .flatMap(listing -> listing.stated.stream())
                .filter(stated -> !stated.equals(unit) && !stated.equals(unit.squared()))
                .distinct()
                .toList();
        if (converted.isEmpty()) {
            return;
        }
        boolean plain = sides.both().anyMatch(listing -> listing.firstPlain != null);
        boolean inches = converted.stream().anyMatch(Unit::imperial)
                && input.rules().word("unit") == null
                && defined.apply(rules.id()) == null;
        report.note("Converted "
                + String.join(" and ", converted.stream().map(Unit::symbol).toList()) + " to "
                + rules.unit() + "." + (plain ? " Numbers without a unit are " + rules.unit() + "." : "")
                + (inches ? " To plan in inches, give --unit in." : ""));
        if (!inches) {
            return;
        }
        String advice = " has no unit, while other dimensions are in inches. Give --unit in or --unit mm.";
        sides.both().forEach(listing -> {
            Fault fraction = listing.firstPlainFraction;
            if (fraction != null) {
                report.fault(listing.role, 0, new Fault(fraction.field(), fraction.message() + advice));
            }
        });
        if (input.rules().hasPlainInchKerf()) {
            report.fault(Role.ORDERS, 0, new Fault("--kerf", "it" + advice));
        }
    }

    private static List<Line> lines(@Nullable Listing listing) {
        return listing == null ? List.of() : listing.lines();
    }
}
