package dev.recut.ingest.importer;

import dev.recut.ingest.columns.Columns.Column;
import dev.recut.ingest.columns.Field;
import dev.recut.ingest.columns.Vocabulary;
import dev.recut.ingest.importer.Grouping.Group;
import dev.recut.model.Fault;
import dev.recut.model.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Splits the lines of one material and thickness by profile, diameter, colour and the like. */
final class MaterialProperties {
    static final Pattern SECTION = Pattern.compile(
            "(?i)\\d[\\d./\"]* ?[x×] ?\\d[\\d./]*|\\b(?:IPE|IPN|HE[ABM]|UPN|UPE|UB|UC|PFC) ?\\d+|[ø⌀] ?\\d+|\\b(?:1515|[234]0[2-8]0|4545)\\b");
    private static final Pattern GAUGE = Pattern.compile("(?i)[\\d.,/]{1,5} ?(?:mm|ga|\")?");
    private static final List<Field> FIELDS =
            Arrays.stream(Field.values()).filter(Field::isProperty).toList();

    /**
     * Lines that may be cut from one another.
     *
     * @param section the thickness, or a bar's width and thickness; or empty
     * @param properties as the first of the lines spells them
     */
    record Part(String section, Map<Field, String> properties, List<ListRow> orders, List<ListRow> stock) {}

    private final Group lines;
    private final boolean live;
    private final ImportReport report;

    /** The fields that part the lines, and those of them that only the orders have. */
    private final Set<Field> parting = EnumSet.noneOf(Field.class);

    private final Set<Field> notInStock = EnumSet.noneOf(Field.class);

    /** @param lines whose value is their section */
    MaterialProperties(Group lines, boolean live, ImportReport report) {
        this.lines = lines;
        this.live = live;
        this.report = report;
    }

    static boolean hasAny(Group lines) {
        return lines.lines()
                .anyMatch(line ->
                        FIELDS.stream().anyMatch(field -> !line.property(field).isEmpty()));
    }

    List<Part> split(Kind kind) {
        boolean both = !lines.orders().isEmpty() && !lines.stock().isEmpty();
        if (both && lines.lines().noneMatch(line -> line.file().json)) {
            if (lines.lines().allMatch(line -> line.property(Field.PROFILE).isEmpty())) {
                takeSharedNamesForProfiles();
            }
            if (lines.lines().allMatch(line -> line.property(Field.PROFILE).isEmpty())) {
                takeWhatTheStockIsNamedAfter();
            }
            refuseSharedColumns(kind);
        }
        for (Field field : FIELDS) {
            if (both
                    ? partsBothLists(field)
                    : field != Field.FINISH
                            && !values(lines.lines().toList(), field).isEmpty()) {
                parting.add(field);
                TableBlock.of(lines.lines().toList())
                        .forEach(block ->
                                block.columns.all(field).forEach(column -> block.columns.useAlso(column, field)));
            }
        }
        if (kind == Kind.LINEAR && !parting.contains(Field.PROFILE) && !parting.contains(Field.DIAMETER)) {
            warnOfProfilesInNames();
        }
        Map<List<String>, Part> parts = new LinkedHashMap<>();
        lines.orders()
                .forEach(line -> parts.computeIfAbsent(key(line, Set.of()), key -> partOf(line))
                        .orders
                        .add(line));
        Map<List<String>, List<Part>> byStock =
                parts.values().stream().collect(Collectors.groupingBy(part -> key(part.orders.get(0), notInStock)));
        for (ListRow line : lines.stock()) {
            List<Part> takers = byStock.get(key(line, notInStock));
            (takers != null ? takers : List.of(parts.computeIfAbsent(key(line, Set.of()), key -> partOf(line))))
                    .forEach(part -> part.stock.add(line));
        }
        if (both && !live) {
            warnOfUnmatchedStock(parts.values());
        }
        return List.copyOf(parts.values());
    }

    private void warnOfUnmatchedStock(Collection<Part> parts) {
        Function<Predicate<Part>, String> named = wanted -> parts.stream()
                .filter(wanted)
                .limit(4)
                .map(part ->
                        Fault.quote(String.join(" ", part.properties.values()).strip()))
                .collect(Collectors.joining(", "));
        String lacking = named.apply(part -> part.stock.isEmpty());
        String spare = named.apply(part -> part.orders.isEmpty());
        if (!lacking.isEmpty() && !spare.isEmpty()) {
            report.warn("No stock matches " + lacking + ". The stock list has " + spare
                    + ": if that is the same, spell it alike.");
        }
    }

    private List<String> key(ListRow line, Set<Field> without) {
        return parting.stream()
                .filter(field -> !without.contains(field))
                .map(field -> Spelling.plain(line.property(field)))
                .toList();
    }

    private Part partOf(ListRow line) {
        Map<Field, String> properties = new EnumMap<>(Field.class);
        parting.forEach(field -> properties.put(field, line.property(field)));
        return new Part(lines.value(), properties, new ArrayList<>(), new ArrayList<>());
    }

    private boolean partsBothLists(Field field) {
        Collection<String> ordered = values(lines.orders(), field);
        Collection<String> stocked = values(lines.stock(), field);
        if (ordered.isEmpty() == stocked.isEmpty()) {
            return !ordered.isEmpty();
        }
        List<ListRow> lacking = ordered.isEmpty() ? lines.orders() : lines.stock();
        List<ListRow> having = ordered.isEmpty() ? lines.stock() : lines.orders();
        Collection<String> values = ordered.isEmpty() ? stocked : ordered;
        TableBlock block = having.stream()
                .filter(line -> !line.property(field).isEmpty())
                .findFirst()
                .orElseThrow()
                .block();
        Column column = block.columns.get(field);
        // Pieces often get their finish after cutting, but not a wall thickness or a gauge.
        if (column == null
                || (field == Field.FINISH
                        && !values.stream()
                                .allMatch(value -> GAUGE.matcher(value).matches()))) {
            return false;
        }
        Map<ListRow, String> mentioned = Spelling.mentioned(lacking, values);
        // Stock that names none of the values is of another sort, which matters only to a planner that keeps it.
        if (mentioned.size() == lacking.size() || (!live && stocked.isEmpty() && !mentioned.isEmpty())) {
            mentioned.forEach((line, value) -> line.infer(field, value));
            lacking.get(0).file().note("each row's " + field.text + " was taken from its name or title.");
            return true;
        } else if (values.size() == 1 || (field == Field.COLOUR && stocked.isEmpty() && !block.has(Field.GROUP))) {
            // Such colours become groups of orders.
            return false;
        }
        String finding = Fault.quote(column.header()) + " has "
                + Quoted.first(4, values) + ", but "
                + lacking.get(0).file().name + " does not say its " + field.text + ". ";
        if (live || ordered.isEmpty()) {
            block.fault(finding + "Add the column there, or if any will do, give "
                    + column.as(field == Field.GRADE && ordered.isEmpty() ? Field.GRADES : Field.IGNORE) + ".");
            return false;
        }
        block.file.warn(finding
                + "Each is planned by itself with all the stock, whose quantities so count more than once. If any stock will do, give "
                + column.as(Field.IGNORE) + ".");
        return notInStock.add(field);
    }

    private static Collection<String> values(List<ListRow> lines, Field field) {
        Map<String, String> values = new LinkedHashMap<>();
        lines.stream()
                .map(line -> line.property(field))
                .filter(value -> !value.isEmpty())
                .distinct()
                .forEach(value -> values.putIfAbsent(Spelling.plain(value), value));
        return values.values();
    }

    /** A weldment's cut list describes each piece as the tube that it is cut from, and the stock list that tube alike. */
    private void takeSharedNamesForProfiles() {
        for (NameColumn ordered : nameColumns(lines.orders().get(0).block())) {
            for (NameColumn stocked : nameColumns(lines.stock().get(0).block())) {
                Set<String> shared = shared(ordered::text, stocked::text);
                boolean telling = shared.size() > 1
                        || shared.stream()
                                .anyMatch(name -> SECTION.matcher(name).find());
                if (telling
                        && shared.stream()
                                .allMatch(name ->
                                        name.length() > 2 && name.chars().anyMatch(Character::isLetter))) {
                    ordered.takeAsProfile(lines.orders());
                    stocked.takeAsProfile(lines.stock());
                    return;
                }
            }
        }
    }

    /** Titles such as Oak and Walnut, or such values under any header, say which stock it is if that is named after them. */
    private void takeWhatTheStockIsNamedAfter() {
        TableBlock block = lines.orders().get(0).block();
        Set<String> inStock = lines.stock().get(0).block().columns.header().cells().stream()
                .map(cell -> Vocabulary.key(cell.text()))
                .collect(Collectors.toSet());
        List<NameColumn> columns = Stream.concat(
                        Stream.concat(block.columns.unknown().stream(), block.columns.all(Field.FINISH).stream())
                                .filter(column -> !inStock.contains(Vocabulary.key(column.header())))
                                .map(column -> new NameColumn(column.header())),
                        Stream.of(new NameColumn(null)))
                .toList();
        for (NameColumn column : columns) {
            Set<String> values = lines.orders().stream().map(column::text).collect(Collectors.toSet());
            if (values.size() < 2
                    || !values.stream()
                            .allMatch(
                                    value -> value.length() > 2 && value.chars().anyMatch(Character::isLetter))) {
                continue;
            }
            Map<ListRow, String> mentioned = Spelling.mentioned(lines.stock(), values);
            if (Set.copyOf(mentioned.values()).size() > 1) {
                column.takeAsProfile(lines.orders());
                mentioned.forEach((line, value) -> line.infer(Field.PROFILE, value));
                block.file.note("each row is cut from the stock that is named after its "
                        + (column.header() == null ? "title" : Fault.quote(column.header())) + ".");
                return;
            }
        }
        takeStockThatTitlesName();
    }

    /** A title may also say more than the stock's name, as "MDF 18 (painted)" does. */
    private void takeStockThatTitlesName() {
        Function<ListRow, String> name =
                line -> line.names().stream().findFirst().orElse("");
        Map<ListRow, String> mentioned = Spelling.mentioned(
                lines.orders(),
                lines.stock().stream().map(name).toList(),
                line -> List.of(line.title().text()));
        if (Set.copyOf(mentioned.values()).size() > 1) {
            lines.orders()
                    .forEach(line -> line.infer(
                            Field.PROFILE,
                            mentioned.getOrDefault(line, line.title().text())));
            lines.stock().forEach(line -> line.infer(Field.PROFILE, name.apply(line)));
            lines.orders().get(0).file().note("each row is cut from the stock that its title names.");
        }
    }

    /** A column that may name a row, in whichever block has its header; or with no header, the rows' titles. */
    private record NameColumn(@Nullable String header) {
        String text(ListRow line) {
            Column column = in(line.block());
            return header == null ? line.title().text() : column == null ? "" : line.text(column);
        }

        @Nullable
        Column in(TableBlock block) {
            return Stream.of(
                            candidates(block),
                            block.columns.unknown().stream(),
                            block.columns.all(Field.FINISH).stream())
                    .flatMap(Function.identity())
                    .filter(column -> column.header().equals(header))
                    .findFirst()
                    .orElse(null);
        }

        void takeAsProfile(List<ListRow> lines) {
            lines.forEach(line -> line.infer(Field.PROFILE, text(line)));
            TableBlock.of(lines)
                    .forEach(block -> Optional.ofNullable(in(block))
                            .ifPresent(column -> block.columns.useAlso(column, Field.PROFILE)));
        }
    }

    private static Stream<Column> candidates(TableBlock block) {
        return Stream.of(Field.LABEL, Field.TYPE, Field.ID)
                .flatMap(field -> block.columns.all(field).stream())
                .filter(column -> !column.heading().chosen());
    }

    private static List<NameColumn> nameColumns(TableBlock block) {
        return Stream.concat(
                        candidates(block).map(column -> new NameColumn(column.header())),
                        Stream.of(new NameColumn(null)))
                .toList();
    }

    /** The texts that orders and stock both have, if at least half of the orders have one and not all rows the same. */
    private Set<String> shared(Function<ListRow, String> ordered, Function<ListRow, String> stocked) {
        Set<String> inStock =
                lines.stock().stream().map(stocked).map(Spelling::plain).collect(Collectors.toSet());
        List<String> hits = lines.orders().stream()
                .map(ordered)
                .map(Spelling::plain)
                .filter(text -> !text.isEmpty() && inStock.contains(text))
                .toList();
        boolean parts = inStock.size() > 1 || hits.size() < lines.orders().size();
        return parts && 2 * hits.size() >= lines.orders().size() ? new HashSet<>(hits) : Set.of();
    }

    /** A column that both lists have with the same values may be a profile, a colour or the number of an article. */
    private void refuseSharedColumns(Kind kind) {
        TableBlock orders = lines.orders().get(0).block();
        TableBlock stock = lines.stock().get(0).block();
        List<String> inStock = stock.columns.header().cells().stream()
                .map(cell -> Vocabulary.key(cell.text()))
                .toList();
        Stream<Column> named = Stream.of(Field.IGNORE, Field.REFERENCE)
                .flatMap(field -> orders.columns.all(field).stream())
                .filter(column -> !column.heading().chosen()
                        && (column.heading().field() == Field.REFERENCE
                                || orders.file.vocabulary.mentions(column.header(), Field.LABEL))
                        && !orders.file.vocabulary.mayMean(column.header(), Field.PROJECT));
        for (Column column :
                Stream.concat(orders.columns.unknown().stream(), named).toList()) {
            int stocked = inStock.indexOf(Vocabulary.key(column.header()));
            Column lot = stock.columns.get(Field.LOT);
            if (column.header().isEmpty() || stocked < 0) {
                continue;
            }
            Function<ListRow, String> text = line -> line.block() == orders
                    ? line.text(column)
                    : line.block() == stock ? line.row().cell(stocked).text() : "";
            boolean numbers =
                    lines.lines().map(text).allMatch(each -> !each.isEmpty() && Character.isDigit(each.charAt(0)));
            boolean unknown = orders.columns.unknown().contains(column);
            if (numbers && ((unknown && !orders.has(Field.QUANTITY)) || CountColumns.isRunningNumber(orders, column))) {
                continue;
            }
            boolean width = unknown && numbers && kind == Kind.LINEAR && !orders.has(Field.WIDTH);
            if (width || !shared(text, text).isEmpty()) {
                orders.askWhat(
                        column,
                        "is in both lists, so a piece may need stock with the same value.",
                        width
                                ? new Field[] {Field.WIDTH, Field.PROFILE}
                                : new Field[] {lot != null && lot.index() == stocked ? Field.LOTS : Field.PROFILE});
            }
        }
    }

    private void warnOfProfilesInNames() {
        for (TableBlock block : TableBlock.of(lines.orders())) {
            candidates(block)
                    .filter(column -> lines.orders().stream()
                                    .filter(line -> line.block() == block)
                                    .map(line -> SECTION.matcher(line.text(column)))
                                    .filter(Matcher::find)
                                    .map(section -> Spelling.plain(section.group()))
                                    .distinct()
                                    .limit(2)
                                    .count()
                            > 1)
                    .forEach(column -> block.file.warn(Fault.quote(column.header())
                            + " seems to name different profiles, but all rows are planned from the same stock. To keep them apart, spell each as the stock list does and give "
                            + column.as(Field.PROFILE) + "."));
        }
    }
}
