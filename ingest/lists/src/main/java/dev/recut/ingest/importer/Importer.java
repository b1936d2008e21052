package dev.recut.ingest.importer;

import static java.util.Objects.requireNonNull;

import dev.recut.ingest.columns.Columns;
import dev.recut.ingest.columns.Field;
import dev.recut.ingest.columns.HeaderReader;
import dev.recut.ingest.columns.ListType;
import dev.recut.ingest.importer.Grouping.Group;
import dev.recut.ingest.table.InputFile;
import dev.recut.ingest.value.Names;
import dev.recut.ingest.value.Unit;
import dev.recut.model.Fault;
import dev.recut.model.InvalidInputException;
import dev.recut.model.Kind;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of an {@link Import}: opens the lists, splits them by the material that rows name, and reads each. */
final class Importer {
    private static final String BARS = "bars";

    private final Import input;
    private final @Nullable KnownMaterials planner;
    private final boolean live;
    private final boolean remaining;
    private final HeaderReader headers;
    private final ImportReport report = new ImportReport();
    private final List<ListFile> files = new ArrayList<>();
    private final Map<String, ListedMaterial> materials = new LinkedHashMap<>();
    private boolean picked;
    private boolean gradesOnLines;

    /** @param planner null if the lists are to be solved, and not sent */
    Importer(Import input, @Nullable KnownMaterials planner, boolean remaining) {
        this.input = input;
        this.planner = planner;
        this.live = planner != null;
        this.remaining = remaining;
        this.headers = new HeaderReader(input.table().allColumns(), input.vocabulary(), input.answers());
    }

    Imported read() {
        try {
            return readLists();
        } finally {
            Stream<TableBlock> tables = blocks().filter(block -> !block.file.json && !block.rows.isEmpty());
            input.answers()
                    .show(Stream.concat(report.unheaded.stream(), tables.map(TableBlock::reading))
                            .toList());
        }
    }

    /** Stock that comes alone has no orders to say that its grades are of one material, but the planner may have it so. */
    Imported readAsKnown() {
        try {
            Imported split = read();
            return split.problems().stream().allMatch(problem -> known(problem) == null)
                    ? withGradesOnLines().orElse(split)
                    : split;
        } catch (InvalidInputException refusal) {
            return withGradesOnLines().orElseThrow(() -> refusal);
        }
    }

    private Optional<Imported> withGradesOnLines() {
        if (input.orders() != null || blocks().allMatch(block -> block.columns.grade() == null)) {
            return Optional.empty();
        }
        var again = new Importer(input, planner, remaining);
        again.gradesOnLines = true;
        try {
            return Optional.of(again.readLists())
                    .filter(whole -> whole.problems().stream()
                            .flatMap(problem -> Stream.ofNullable(known(problem)))
                            .flatMap(material -> material.stock().stream())
                            .anyMatch(line -> line.grade() != null));
        } catch (InvalidInputException refusal) {
            return Optional.empty();
        }
    }

    private KnownMaterials.@Nullable Material known(Problem problem) {
        return requireNonNull(planner).material(problem.material().id());
    }

    private Stream<TableBlock> blocks() {
        return files.stream().flatMap(file -> file.blocks.stream());
    }

    private Imported readLists() {
        ListFile orders = open(input.orders(), ListType.ORDERS);
        ListFile stock = open(input.stock(), ListType.STOCK);
        if ((input.orders() != null && orders == null) || (input.stock() != null && stock == null)) {
            report.throwIfFaulty();
        }
        refuseUnusedChoices();
        List<TableBlock> ofOrders = orders == null ? List.of() : orders.blocks;
        if (stock != null
                && (gradesOnLines
                        || ofOrders.stream().anyMatch(block -> block.has(Field.GRADES))
                        || (stock.json && ofOrders.stream().allMatch(block -> block.columns.grade() == null)))) {
            stock.blocks.forEach(block -> block.columns.keepGradesOnLines());
        }
        if (orders != null && stock != null && input.table().decimal() == null) {
            orders.settleNumbersBy(
                    stock, Unit.of(Objects.requireNonNullElse(input.rules().word("unit"), "mm")));
        }
        if (orders != null && !orders.json) {
            var ofStock = new ListDimensions(
                    null, stock == null || input.rules().kind() != null ? null : ListDimensions.fields(stock.lines));
            for (TableBlock block : TableBlock.of(orders.lines)) {
                if (!remaining) {
                    new CountColumns(block).settle();
                }
                ofStock.settleSecondSide(block);
            }
        }
        var all = new Group("", orders == null ? List.of() : orders.lines, stock == null ? List.of() : stock.lines);
        var sides = new ListDimensions(ListDimensions.fields(all.orders()), ListDimensions.fields(all.stock()));
        for (Group named : byMaterial(all)) {
            for (Group material : boardsAndBars(named)) {
                if (live ? !isEmptyExport(material) : !material.orders().isEmpty()) {
                    new MaterialReader(input, planner, report, material, sides).readInto(materials);
                }
            }
        }
        judgeOtherColumns();
        checkUnits();
        report.throwIfFaulty();

        List<String> notes = new ArrayList<>();
        blocks().filter(block -> !block.file.json && !block.lines.isEmpty())
                .map(TableBlock::describe)
                .forEach(notes::add);
        blocks().filter(block -> input.answers().remembers(block.key))
                .map(block -> block.file.name + ": your earlier answers for its header row were used.")
                .distinct()
                .forEach(notes::add);
        notes.addAll(report.notes);
        Understanding.of(materials.values()).ifPresent(notes::add);
        return new Imported(List.copyOf(materials.values()), picked, notes, List.copyOf(report.warnings));
    }

    private @Nullable ListFile open(@Nullable InputFile source, ListType listType) {
        ListFile file = source == null
                ? null
                : new ListReader(source, listType, input.table(), headers, report).read(remaining);
        if (file != null) {
            files.add(file);
        }
        return file;
    }

    private void refuseUnusedChoices() {
        for (String choice : input.table().columns()) {
            if (!isInAList(List.of(choice))) {
                String header = Fault.quote(choice.substring(choice.indexOf('=') + 1));
                report.fault(ListType.ORDERS, 0, new Fault("--column", "no list has a header " + header + "."));
            }
        }
        if (!input.table().mapped().isEmpty() && !isInAList(input.table().mapped())) {
            report.warn("No list has a header of the mapping. Check that it is the right one.");
        }
    }

    private boolean isInAList(List<String> choices) {
        var reader = new HeaderReader(choices, input.vocabulary());
        return blocks().flatMap(block -> block.columns.header().cells().stream())
                .map(cell -> reader.read(cell.text()))
                .anyMatch(heading -> heading != null && heading.chosen());
    }

    /** The lines by material, each group under the name that its problems get. */
    private List<Group> byMaterial(Group all) {
        String given = input.material();
        Function<ListRow, String> material = line -> line.property(Field.MATERIAL);
        all.lines().forEach(line -> line.text(Field.MATERIAL));
        Set<String> named = all.lines()
                .map(material)
                .filter(name -> !name.isEmpty())
                .collect(Collectors.toCollection(LinkedHashSet::new));
        if (named.size() > 1) {
            for (List<ListRow> list : List.of(all.orders(), all.stock())) {
                inferMaterials(
                        list.stream()
                                .filter(line -> !line.block().has(Field.MATERIAL))
                                .toList(),
                        named);
            }
        } else if (named.size() == 1) {
            warnOfOtherStock(all.stock(), named.iterator().next());
        }
        Predicate<String> isGiven = name -> given != null && Names.key(name).equals(Names.key(given));
        if (given != null && named.stream().anyMatch(isGiven)) {
            picked = !named.stream().allMatch(isGiven);
            if (picked) {
                report.note("Only the rows of " + Fault.quote(given) + " were read.");
            }
            return List.of(
                    all.only(given, line -> material.apply(line).isEmpty() || isGiven.test(material.apply(line))));
        }
        List<Group> groups = Grouping.split(all, material, Field.MATERIAL.text, !live);
        if (groups.size() > 1) {
            if (given != null) {
                throw InputFile.refusal(
                        "--material",
                        Fault.quote(given) + " is not in the lists, which have " + Grouping.values(groups) + "."
                                + asGrades(all));
            }
            return groups;
        }
        String listed = groups.isEmpty() ? "" : groups.get(0).value();
        String name = given != null ? given : listed.isEmpty() ? input.rules().word("id") : listed;
        if (given != null && !listed.isEmpty()) {
            refuseAnothersRows(all, listed, given);
            report.note("The rows of " + Fault.quote(listed) + " were read as " + Fault.quote(given) + ".");
        }
        return List.of(new Group(Objects.requireNonNullElse(name, ""), all.orders(), all.stock()));
    }

    private static String asGrades(Group all) {
        return all.lines()
                .flatMap(line -> Stream.ofNullable(line.block().columns.get(Field.MATERIAL)))
                .filter(column -> column.heading().field() == Field.GRADE)
                .findFirst()
                .map(column -> " If those are grades of it, give " + column.as(Field.GRADES) + ".")
                .orElse("");
    }

    /** Rows may be read as a material of another name, but not if their own is one that the planner has. */
    private void refuseAnothersRows(Group all, String listed, String given) {
        String family = Names.key(listed) + "-";
        if (planner == null || Names.key(given).startsWith(family)) {
            return;
        }
        planner.ids().stream()
                .filter(id -> (Names.key(id) + "-").startsWith(family))
                .sorted()
                .findFirst()
                .ifPresent(other -> {
                    String ignored = all.lines()
                            .flatMap(line ->
                                    Stream.ofNullable(line.block().columns.get(Field.MATERIAL)))
                            .findFirst()
                            .map(column -> " If they are " + Fault.quote(given) + " all the same, give "
                                    + column.as(Field.IGNORE) + ".")
                            .orElse("");
                    throw InputFile.refusal(
                            "--material",
                            "it is " + Fault.quote(given) + ", but the rows are of " + Fault.quote(listed)
                                    + ", and the planner has the material " + Fault.quote(other)
                                    + ". To send them there, name no material." + ignored);
                });
    }

    /** Stock without a material column is all of the orders' one material, though its names may say otherwise. */
    private void warnOfOtherStock(List<ListRow> stock, String material) {
        List<ListRow> lines =
                stock.stream().filter(line -> !line.block().has(Field.MATERIAL)).toList();
        Predicate<ListRow> exact = line ->
                line.names().stream().anyMatch(name -> Spelling.plain(name).equals(Spelling.plain(material)));
        Predicate<ListRow> named =
                lines.stream().anyMatch(exact) ? exact : Spelling.mentioned(lines, List.of(material))::containsKey;
        if (lines.stream().anyMatch(named)) {
            lines.stream()
                    .filter(named.negate())
                    .findFirst()
                    .ifPresent(other -> other.file()
                            .warn(
                                    other.row().number(),
                                    "",
                                    Fault.quote(other.row().text()) + " is taken for " + Fault.quote(material)
                                            + ", like all this stock. If it is not, add a material column."));
        }
    }

    private void inferMaterials(List<ListRow> lines, Set<String> named) {
        Map<ListRow, String> mentioned = Spelling.mentioned(lines, named);
        if (!lines.isEmpty() && mentioned.size() == lines.size()) {
            mentioned.forEach((line, name) -> line.infer(Field.MATERIAL, name));
            lines.get(0).file().note("each row's material was taken from its name or title.");
        }
    }

    /** Rows without a width are bars of their own if both lists have some. In one list alone, it was forgotten. */
    private List<Group> boardsAndBars(Group material) {
        String name = material.value();
        Group bars = material.only(MaterialIds.join(name, BARS, List.of()), ListDimensions::isBar);
        Group boards = material.only(name, line -> !ListDimensions.isBar(line));
        KnownMaterials.Material known = planner == null ? null : planner.material(name);
        if (input.rules().kind() != null
                || bars.lines().findAny().isEmpty()
                || (known != null
                        ? known.rules().kind() == Kind.LINEAR
                        : boards.lines().allMatch(line -> line.isEmpty(Field.LENGTH)))) {
            return List.of(material);
        }
        boolean inBoth = !bars.orders().isEmpty()
                && !bars.stock().isEmpty()
                && boards.lines().findAny().isPresent();
        boolean planned = planner != null && planner.ids().stream().anyMatch(id -> id.startsWith(bars.value()));
        return inBoth || planned ? List.of(boards, bars) : List.of(material);
    }

    /** A list without rows defines no material. It may still be a full export, on a day with no work. */
    private boolean isEmptyExport(Group material) {
        return !files.isEmpty()
                && material.lines().findAny().isEmpty()
                && (material.value().isEmpty()
                        || (input.rules().kind() == null
                                && requireNonNull(planner).material(material.value()) == null));
    }

    private void judgeOtherColumns() {
        List<Rules> rules = materials.values().stream()
                .map(listed -> listed.problem().material())
                .toList();
        for (ListFile file : files) {
            Kind uncounted = file.listType == ListType.ORDERS ? Kind.COIL : Kind.SHEETER;
            for (TableBlock block : file.blocks) {
                if (file.json || block.lines.isEmpty() || rules.isEmpty()) {
                    continue;
                }

                if (rules.stream()
                        .anyMatch(each -> each.kind() != uncounted
                                && (each.weightPerSize() == null
                                        || (file.listType == ListType.ORDERS && !block.has(Field.WEIGHT))))) {
                    new CountColumns(block).check(live);
                }
                new UnknownColumns(block, rules, input.material() != null).check();
                Columns.Column quantity = block.columns.get(Field.QUANTITY);
                if (live && !remaining && quantity != null && quantity.heading().field() == Field.REMAINING) {
                    block.fault(Fault.quote(quantity.header())
                            + " seems to count what is left to cut. If so, give --remaining, and else "
                            + quantity.as(Field.QUANTITY) + ".");
                }
            }
        }
    }

    /** Says what was converted, and refuses plain fractions beside inches that became millimetres by default. */
    private void checkUnits() {
        if (materials.isEmpty()) {
            return;
        }
        Rules rules = materials.values().iterator().next().problem().material();
        Unit unit = Unit.of(rules.unit());
        List<Unit> converted = files.stream()
                .flatMap(file -> file.stated.stream())
                .filter(stated -> !stated.equals(unit) && !stated.equals(unit.squared()))
                .distinct()
                .toList();
        if (converted.isEmpty()) {
            return;
        }
        boolean plain = files.stream().anyMatch(file -> file.firstPlain != null);
        boolean inches = converted.stream().anyMatch(Unit::imperial)
                && input.rules().word("unit") == null
                && (planner == null || planner.material(rules.id()) == null);
        report.note("Converted "
                + String.join(" and ", converted.stream().map(Unit::symbol).toList()) + " to "
                + rules.unit() + "." + (plain ? " Numbers without a unit are " + rules.unit() + "." : "")
                + (inches ? " To plan in inches, give --unit in." : ""));
        if (!inches) {
            return;
        }
        String advice = " has no unit, while other dimensions are in inches. Give --unit in or --unit mm.";
        files.forEach(file -> {
            Fault fraction = file.firstPlainFraction;
            if (fraction != null) {
                report.fault(file.listType, 0, new Fault(fraction.field(), fraction.message() + advice));
            }
        });
        if (input.rules().hasPlainInchKerf()) {
            report.fault(ListType.ORDERS, 0, new Fault("--kerf", "it" + advice));
        }
    }
}
