package dev.recut.ops.readmodel;

import dev.recut.ingest.value.Names;
import dev.recut.ledger.book.Book;
import dev.recut.ledger.entry.DetailedJob;
import dev.recut.ledger.entry.OrderLine;
import dev.recut.model.Moment;
import dev.recut.model.Stock;
import dev.recut.ops.export.LabelCode;
import dev.recut.ops.export.LabelledJob;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds projects, lots, orders, jobs, labels and offcuts, open or closed. An answer reads the open books and its own rows of
 * the tables, and never the journal. Safe for any thread.
 */
public final class Histories {
    /** The most hits of a search. */
    public static final int HITS = 50;

    private static final Pattern JOB_OR_ITS_OFFCUT = Pattern.compile("J\\d[\\d.]*");

    private final Database db;
    private final Map<String, FollowedMaterial> materials;

    Histories(Database db, Map<String, FollowedMaterial> materials) {
        this.db = db;
        this.materials = materials;
    }

    /** Empty if no order names it. Its orders come by material, and then by id. */
    public Optional<Project> project(String spelling, Instant now) {
        String name = new SearchIndex(db).projectName(spelling);
        Map<String, List<String>> members = db
                .query(
                        "SELECT material, id FROM orders WHERE project = ? ORDER BY material, id",
                        row -> Map.entry(row.getString(1), row.getString(2)),
                        name)
                .stream()
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey, TreeMap::new, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
        List<OrderStatus> orders = new ArrayList<>();
        members.forEach((material, ids) -> ask(
                        material,
                        history -> Optional.of(ids.stream()
                                .flatMap(id -> history.status(id, now).stream())
                                .toList()))
                .ifPresent(orders::addAll));
        // An order may have moved since the index was read.
        orders.removeIf(status -> !Names.key(name)
                .equals(Names.key(Objects.toString(status.order().project(), ""))));
        return orders.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        new Project(Objects.requireNonNull(orders.get(0).order().project()), orders));
    }

    /** The project of this name, or else the only one that the search takes to be so named. */
    public Optional<Project> projectLike(String name, Instant now) {
        List<SearchHit> alike = search(name).stream()
                .filter(hit -> hit.type() == SearchHit.Type.PROJECT && isExact(hit, name))
                .toList();
        return project(name, now)
                .or(() -> alike.size() == 1 ? project(alike.get(0).id(), now) : Optional.empty());
    }

    public List<Project> projects(List<String> names, Instant now) {
        return names.stream().flatMap(name -> project(name, now).stream()).toList();
    }

    /** The names of the projects that have an open order, earliest due first. */
    public List<String> openProjects() {
        Map<String, LocalDate> due = new TreeMap<>(Names.NATURAL.thenComparing(Comparator.naturalOrder()));
        for (FollowedMaterial material : materials.values()) {
            material.ask(history -> {
                Book book = history.book;
                for (OrderLine line : book.state().orders().values()) {
                    Moment moment = line.order().due();
                    if (line.order().project() != null && !line.cancelled()) {
                        due.merge(
                                line.order().project(),
                                moment == null
                                        ? LocalDate.MAX
                                        : moment.day(book.state().rules().timeZone()),
                                (one, other) -> one.isBefore(other) ? one : other);
                    }
                }
                return true;
            });
        }
        return due.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .map(new SearchIndex(db)::projectName)
                .distinct()
                .toList();
    }

    /** The first names after one, of projects in any state. */
    public List<String> projectNames(String after, int most) {
        return db.query(
                "SELECT DISTINCT project FROM orders WHERE project > ? ORDER BY project LIMIT ?",
                row -> row.getString(1),
                after,
                most);
    }

    /** Empty if no material has had it. Each material is at one moment of its own. */
    public Optional<LotTrace> lot(String lot) {
        List<CutPieces> pieces = new ArrayList<>();
        List<LotTrace> left = LotRecords.materialsOf(lot, db).stream()
                .flatMap(material -> ask(material, history -> {
                            pieces.addAll(LotRecords.cutFrom(lot, material, db));
                            return Optional.of(LotTrace.in(history.book, lot));
                        })
                        .stream())
                .toList();
        return left.isEmpty() ? Optional.empty() : Optional.of(LotTrace.of(lot, pieces, left));
    }

    /** The lots that differ from this name only in letter case or accents. */
    public List<String> lotsLike(String name) {
        return new SearchIndex(db)
                .startingWith(name, 4 * HITS).stream()
                        .filter(hit -> hit.type() == SearchHit.Type.LOT
                                && isExact(hit, name)
                                && !hit.id().equals(name))
                        .map(SearchHit::id)
                        .toList();
    }

    public Optional<OrderStatus> order(String material, String id, Instant now) {
        return ask(material, history -> history.status(id, now));
    }

    public Optional<JobStory> job(String material, String id) {
        return ask(material, history -> JobStory.of(history, id));
    }

    public Optional<OffcutStatus> offcut(String material, String id) {
        return ask(material, history -> OffcutStatus.of(history, id));
    }

    /** The piece that has this code. */
    public Optional<LabelStatus> label(String text, Instant now) {
        return ofCode(text, (history, code) -> LabelStatus.of(history, code, now));
    }

    /** The piece or the offcut that has this code. */
    public Optional<SearchHit> scan(String text) {
        return ofCode(
                text,
                (history, code) -> history.jobRecords
                        .layout(code.jobId())
                        .map(DetailedJob::layout)
                        .flatMap(layout -> {
                            SearchHit.Type type = code.offcut() ? SearchHit.Type.OFFCUT : SearchHit.Type.LABEL;
                            Optional<String> id = code.offcut()
                                    ? JobLabels.offcutId(history, code, layout)
                                    : code.piece(layout).map(piece -> code.text());
                            return id.map(found -> new SearchHit(type, history.book.material(), found, found));
                        }));
    }

    private <T> Optional<T> ofCode(String text, BiFunction<MaterialHistory, LabelCode, Optional<T>> question) {
        return LabelCode.parse(text)
                .flatMap(code -> materials.keySet().stream()
                        .filter(material -> LabelCode.tag(material).equals(code.tag()))
                        .sorted()
                        .flatMap(material -> ask(material, history -> question.apply(history, code)).stream())
                        .findFirst());
    }

    /** What gets labels of a claim, else of a job, else of the material's plan. Empty if there is no such thing. */
    public Optional<List<LabelledJob>> labelled(String material, @Nullable String job, @Nullable String claim) {
        return ask(
                material,
                history -> claim != null
                        ? JobLabels.ofClaim(history, claim)
                        : job != null ? JobLabels.ofJob(history, job) : JobLabels.ofPlan(history));
    }

    /** The stock that a material has had delivered, emptied lines too, each at its last price. Newest first. */
    public List<Stock> deliveredStock(String material) {
        return ask(material, history -> Optional.of(history.stockRecords.bought()))
                .orElse(List.of());
    }

    /** Up to {@link #HITS}. Those that have just this id come first. */
    public List<SearchHit> search(String text) {
        if (text.isBlank()) {
            return List.of();
        }
        String id = text.strip().toUpperCase(Locale.ROOT);
        Set<SearchHit> hits = new LinkedHashSet<>(scan(text).stream().toList());
        // Any book may have a job of this name, or plan such an offcut. Offcuts of other names are in the table.
        Collection<String> holders = JOB_OR_ITS_OFFCUT.matcher(id).matches()
                ? materials.keySet()
                : db.query("SELECT material FROM offcuts WHERE id = ?", row -> row.getString(1), id);
        for (String material : new TreeSet<>(holders)) {
            ask(material, history -> history.jobRecords.layout(id))
                    .ifPresent(job -> hits.add(new SearchHit(SearchHit.Type.JOB, material, id, id)));
            offcut(material, id).ifPresent(offcut -> hits.add(new SearchHit(SearchHit.Type.OFFCUT, material, id, id)));
        }
        // More than are shown, since they come by their text and are listed by their type.
        hits.addAll(new SearchIndex(db).startingWith(text, 4 * HITS));
        return hits.stream()
                .sorted(Comparator.comparing((SearchHit hit) -> !isExact(hit, text))
                        .thenComparing(SearchHit::type))
                .limit(HITS)
                .toList();
    }

    /** How a hit stands, in a few words. */
    public String describe(SearchHit hit, Instant now) {
        Optional<String> state = switch (hit.type()) {
            case PROJECT ->
                project(hit.id(), now)
                        .map(project ->
                                project.state() + ", " + project.counts().text());
            case ORDER ->
                order(hit.material(), hit.id(), now)
                        .map(order -> order.state() + ", " + order.counts().text()
                                + (order.order().project() == null
                                        ? ""
                                        : ", for " + order.order().project()));
            case LOT -> lot(hit.id()).map(LotTrace::summary);
            case JOB -> job(hit.material(), hit.id()).map(JobStory::state);
            case LABEL -> label(hit.id(), now).map(LabelStatus::summary);
            case OFFCUT -> offcut(hit.material(), hit.id()).map(OffcutStatus::state);
        };
        return state.orElse("gone");
    }

    /** Whether the text is the hit's id, in any letter case, or the code on it. */
    public static boolean isExact(SearchHit hit, String text) {
        return SearchIndex.folded(hit.id()).equals(SearchIndex.folded(text))
                || (hit.type() == SearchHit.Type.OFFCUT && LabelCode.parse(text).isPresent());
    }

    /** A material that was removed still answers for its past. */
    private <T> Optional<T> ask(String material, Function<MaterialHistory, Optional<T>> question) {
        return Optional.ofNullable(materials.get(material)).flatMap(each -> each.ask(question));
    }
}
