package dev.recut.ops.web.console.form;

import dev.recut.ingest.table.InputFile;
import dev.recut.ingest.value.Dimensions;
import dev.recut.ingest.value.Unit;
import dev.recut.ledger.book.Snapshot;
import dev.recut.ledger.decide.PinRules;
import dev.recut.ledger.entry.DetailedJob;
import dev.recut.model.Fault;
import dev.recut.model.FirstCut;
import dev.recut.model.InvalidInputException;
import dev.recut.model.Job;
import dev.recut.model.Limits;
import dev.recut.model.Order;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Shortfall;
import dev.recut.model.Stock;
import dev.recut.model.Validation;
import dev.recut.model.check.InvalidPlanException;
import dev.recut.model.check.Verifier;
import dev.recut.model.json.Fields;
import dev.recut.model.json.Json;
import dev.recut.model.json.PlanJson;
import dev.recut.ops.editor.Draft;
import dev.recut.ops.readmodel.OrderProgress;
import dev.recut.ops.readmodel.ReadModel;
import dev.recut.ops.report.Notation;
import dev.recut.ops.web.console.page.Query;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A draft against its material as that stands: what the page for editing a layout shows. The page holds the draft and posts it with
 * each step, so the server keeps nothing.
 */
public final class LayoutEditor {
    private static final int ORDERS_OFFERED = 12;

    /** Each that has room costs a check of the whole layout. */
    private static final int ORDERS_TRIED = 100;

    private static final int LOTS_OFFERED = 10;
    private static final int LINES_OFFERED = 200;

    /** An order with a piece that fits, and how much of it the draft and other pins leave. */
    public record Offer(Order order, BigDecimal left, boolean isShort) {}

    public final String material;
    public final Rules rules;
    public final Query query;

    /** The id of the job that it began as, or empty. */
    public final String replaces;

    /** That job, while it is open. */
    public final @Nullable Job replaced;

    private final ReadModel model;
    private final Problem problem;
    private final Set<String> shortOrders;
    private final Map<String, Order> open = new LinkedHashMap<>();
    private final Map<String, BigDecimal> pinned = new HashMap<>();
    private final Draft.Parts parts;
    private Draft draft;
    private String refusal = "";

    private LayoutEditor(
            ReadModel model, String material, String replaces, Query query, Function<Draft.Parts, Draft> start) {
        Snapshot book = model.snapshot(material)
                .filter(found -> found.problem() != null)
                .orElseThrow(() -> new Refusal("There is no material " + Fault.quote(material) + "."));
        this.model = model;
        this.material = material;
        this.replaces = replaces;
        this.query = query;
        problem = Objects.requireNonNull(book.problem());
        rules = problem.material();
        replaced = book.plan().jobs().stream()
                .filter(job -> job.id().equals(replaces))
                .findAny()
                .orElse(null);
        shortOrders = book.plan().shortfall().stream().map(Shortfall::order).collect(Collectors.toSet());
        problem.orders().forEach(order -> open.put(order.id(), order));
        Verifier.figures(
                        problem,
                        book.plan().jobs().stream()
                                .filter(job -> job.pinned() && !job.id().equals(replaces))
                                .toList())
                .layouts()
                .forEach(layout -> layout.amounts()
                        .forEach((order, once) -> pinned.merge(
                                order,
                                once.multiply(BigDecimal.valueOf(layout.job().repeat())),
                                BigDecimal::add)));
        Map<String, Stock> stock = book.stock().stream()
                .collect(Collectors.toMap(line -> line.stock().id(), line -> line.current(rules.kind())));
        // An order that has closed meanwhile is still drawn, so that its pieces can be taken off.
        Map<String, Order> known = new HashMap<>(open);
        parts = new Draft.Parts(
                rules,
                id -> known.computeIfAbsent(
                        id,
                        closed -> model.order(material, closed)
                                .map(OrderProgress::order)
                                .orElse(null)),
                stock::get);
        try {
            draft = start.apply(parts);
        } catch (InvalidPlanException unfit) {
            throw new Refusal("This cannot be edited: " + unfit.getMessage() + ".");
        }
    }

    /** Begins with a job, open or closed, or with the oldest stock and no pieces. */
    static LayoutEditor open(ReadModel model, String material, Query query) {
        String id = query.text("job");
        return new LayoutEditor(
                model,
                material,
                id,
                query,
                parts -> id.isEmpty()
                        ? Draft.empty(
                                parts,
                                model.snapshot(material)
                                        .map(Snapshot::problem)
                                        .flatMap(problem ->
                                                problem.stock().stream().findFirst())
                                        .orElseThrow(
                                                () -> new Refusal("There is no stock to lay out. Book some first."))
                                        .id())
                        : Draft.of(
                                parts,
                                model.histories()
                                        .job(material, id)
                                        .orElseThrow(() -> new Refusal("There is no job " + Fault.quote(id) + "."))
                                        .cutting()
                                        .job(),
                                1));
    }

    /** The posted draft after its step, or as it was with the reason why not. */
    static LayoutEditor step(ReadModel model, PostedForm form) {
        var editor = new LayoutEditor(
                model,
                form.material(),
                form.text("replaces"),
                form.query(),
                parts -> Draft.of(parts, posted(form), number(form, "piece")));
        try {
            editor.draft = editor.after(form);
        } catch (InvalidPlanException uncuttable) {
            editor.refusal = "That cannot be cut: " + PageWords.of(String.valueOf(uncuttable.getMessage())) + ".";
        } catch (InvalidInputException unreadable) {
            Reply.Complaint complaint = PageWords.of(unreadable.faults().get(0));
            editor.refusal = complaint.place() + ": " + complaint.message();
        }
        return editor;
    }

    static Job posted(PostedForm form) {
        Job job = Fields.read(Json.parse(form.text("layout")), PlanJson::job);
        requireLimits(job);
        job.strips().forEach(LayoutEditor::requireLimits);
        return job;
    }

    private static void requireLimits(Record part) {
        InvalidInputException.throwIfAny(Validation.ofLimits(part));
    }

    private static int number(PostedForm form, String name) {
        return (int) Math.min(Integer.MAX_VALUE, form.count(name));
    }

    private Draft after(PostedForm form) {
        String step = form.text("step");
        return switch (step) {
            case "check", "find", "find-stock", "select" -> draft;
            case "previous" -> draft.select(draft.selected - 1);
            case "next" -> draft.select(draft.selected + 1);
            case "take-off" -> draft.takeOff(false);
            case "take-strip-off" -> draft.takeOff(true);
            case "turn" -> draft.turn();
            case "left", "right", "up", "down" -> draft.shift(Draft.Direction.valueOf(step.toUpperCase(Locale.ROOT)));
            case "onto" -> draft.moveTo(number(form, "to"));
            case "into" -> draft.moveInto(number(form, "to"));
            case "add", "fill" -> add(form.exact("order"), step.equals("fill"));
            case "stock" -> draft.withStock(form.exact("stock"));
            case "repeat" -> draft.withRepeat(repeats(form));
            case "firstCut" ->
                draft.withFirstCut(
                        form.text(step).equals(FirstCut.WIDTHWISE.text()) ? FirstCut.WIDTHWISE : FirstCut.LENGTHWISE);
            case "sheet" -> draft.withSheetLength(form.text(step).isEmpty() ? null : length(form, step));
            case "strip" -> draft.withStripLength(length(form, step));
            default -> throw new Refusal("This page is out of date. Load it again.");
        };
    }

    private Draft add(String id, boolean fill) {
        Order order = open.get(id);
        if (order == null) {
            throw new InvalidPlanException("order " + Fault.quote(id) + " is not open");
        }
        Draft one = draft.add(order, unpinned(order))
                .orElseThrow(
                        () -> new InvalidPlanException("there is no room for a piece of order " + Fault.quote(id)));
        return fill ? one.fill(order, unpinned(order)) : one;
    }

    private static long repeats(PostedForm form) {
        long repeats = form.count("repeat");
        if (repeats < 1 || repeats > Limits.QUANTITY) {
            throw InputFile.refusal("repeat", repeats + " is out of range. Give from 1 to " + Limits.QUANTITY + ".");
        }
        return repeats;
    }

    private BigDecimal length(PostedForm form, String name) {
        Unit unit = Unit.of(rules.unit());
        BigDecimal length = PostedForm.read(name, form.text(name), () -> Dimensions.one(form.typed(name, unit), unit));
        Validation.ofLimits(Shape.ofSize(length)).forEach(fault -> {
            throw InputFile.refusal(name, fault.message());
        });
        return length;
    }

    private BigDecimal unpinned(Order order) {
        return order.demand(rules).most().subtract(pinned.getOrDefault(order.id(), BigDecimal.ZERO));
    }

    public Draft draft() {
        return draft;
    }

    /** Why the last step was not taken; empty if it was. */
    public String refusal() {
        return refusal;
    }

    public String json() {
        return Json.text(PlanJson.write(draft.job));
    }

    public String drawn() {
        return FormState.json(FormState.ofReplaced(replaced));
    }

    public Order order(String id) {
        return Objects.requireNonNull(parts.orders().apply(id));
    }

    /** Why the ledger would not take it now; empty if it would. */
    public String objection() {
        if (draft.fault != null) {
            return "This cannot be cut any more: " + PageWords.of(draft.fault) + ".";
        }
        return draft.isEmpty()
                ? ""
                : model.ask(
                                material,
                                book -> new PinRules(book.state())
                                        .toPin(
                                                PinChanges.byHand(
                                                        draft.job,
                                                        replaced == null
                                                                ? null
                                                                : book.job(replaces)
                                                                        .map(DetailedJob::job)
                                                                        .orElse(null)),
                                                System.currentTimeMillis()))
                        .map(PageWords::of)
                        .orElse("");
    }

    /** Short orders first, and then the earliest due. */
    public List<Offer> offers() {
        BiPredicate<String, Shape> wanted = query.filter("find").within(rules);
        Stock stock = parts.stock().apply(draft.job.stock());
        return open.values().stream()
                .filter(order -> stock != null
                        && order.accepts(stock)
                        && wanted.test(
                                Notation.name(order) + " " + Objects.toString(order.project(), ""), order.shape()))
                .map(order -> new Offer(order, draft.left(order, unpinned(order)), shortOrders.contains(order.id())))
                .filter(offer -> offer.left.signum() > 0)
                .sorted(Comparator.comparing((Offer offer) -> !offer.isShort)
                        .thenComparing(offer -> offer.order.due() == null
                                ? Instant.MAX
                                : offer.order.due().instant(rules.timeZone())))
                .filter(offer -> draft.hasRoomFor(offer.order))
                .limit(ORDERS_TRIED)
                .filter(offer -> draft.add(offer.order, unpinned(offer.order)).isPresent())
                .limit(ORDERS_OFFERED)
                .toList();
    }

    /** Its own line first. Of many lots of the same goods, the oldest. */
    public List<Stock> lines() {
        BiPredicate<String, Shape> wanted = query.filter("find-stock").within(rules);
        Map<Shape, Integer> listed = new HashMap<>();
        return Stream.concat(
                        Stream.ofNullable(parts.stock().apply(draft.job.stock())),
                        problem.stock().stream()
                                .filter(line -> !line.id().equals(draft.job.stock())
                                        && wanted.test(line.id() + " " + Notation.marks(line), line.shape()))
                                .filter(line -> listed.merge(line.shape(), 1, Integer::sum) <= LOTS_OFFERED)
                                .limit(LINES_OFFERED))
                .toList();
    }

    /** Whether {@link #lines} may leave some out. */
    public boolean hasManyLines() {
        return problem.stock().size() > LOTS_OFFERED;
    }
}
