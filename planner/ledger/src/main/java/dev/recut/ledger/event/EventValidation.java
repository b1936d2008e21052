package dev.recut.ledger.event;

import static java.util.Objects.requireNonNull;

import dev.recut.model.Fault;
import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.Limits;
import dev.recut.model.Moment;
import dev.recut.model.Order;
import dev.recut.model.Rules;
import dev.recut.model.Scenario;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.model.Strip;
import dev.recut.model.Validation;
import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Checks an event by itself and against its material's rules, but not against the book. */
public final class EventValidation {
    /** The scale of areas in the Avro schemas: that of a product of two dimensions. */
    private static final int AREA_DECIMALS = 2 * Limits.DECIMALS;

    /** Of a layout made by hand, so that it fits a record with all that its orders say. */
    private static final int MOST_RUNS = 500;

    private static final Map<Kind, Rules> ANY_RULES = new EnumMap<>(Kind.class);

    static {
        for (Kind kind : Kind.values()) {
            ANY_RULES.put(
                    kind,
                    Rules.builder(kind)
                            .weightPerSize(BigDecimal.valueOf(Limits.AMOUNT))
                            .build());
        }
    }

    private final @Nullable Rules rules;
    private final List<Fault> faults = new ArrayList<>();

    private EventValidation(@Nullable Rules rules) {
        this.rules = rules;
    }

    /** With null rules, an order or stock line is checked as one of the kind that its dimensions suggest. */
    public static List<Fault> of(Event event, @Nullable Rules rules) {
        EventValidation validation = new EventValidation(rules);
        Validation.ofLimits(event).stream()
                .filter(fault -> event.machine() == null || !fault.field().equals("material"))
                .forEach(validation.faults::add);
        validation.moment("at", event.at() == null ? null : Moment.of(event.at()));
        validation.change(event.change());
        return validation.faults;
    }

    private static boolean isWellFormed(String text) {
        return text.codePoints().noneMatch(point -> Character.getType(point) == Character.SURROGATE);
    }

    /** What the limits of single components do not say. */
    private void change(Change change) {
        if (change instanceof Change.MaterialDefined defined) {
            definition(defined.rules());
        } else if (change instanceof Change.MachineSet set) {
            under("machine", Validation.of(set.machine()));
            wellFormed("machine.id", set.subject());
        } else if (change instanceof Change.ForecastSet forecast) {
            forecast(forecast.scenarios());
        } else if (change instanceof Change.OrderSet set) {
            under("order", Validation.of(set.order(), rulesFor(set.order())));
            order("order", set.order());

        } else if (change instanceof Change.StockReceived received) {
            delivery(received);
        } else if (change instanceof Change.StockAmended amended) {
            stock(amended.stock());
        } else if (change instanceof Change.PiecesSpoiled spoiled) {
            spoiled(spoiled.length());
        } else if (change instanceof Change.JobCompleted completed) {
            completion(completed);
        } else if (change instanceof Change.JobReleased released) {
            release(released);
        } else if (change instanceof Change.JobPinned pinned) {
            pin(pinned);
        }
    }

    private void release(Change.JobReleased released) {
        if (!shortList("defects", released.defects()).isEmpty() && rules != null && rules.kind() != Kind.LINEAR) {
            fault(
                    "defects",
                    "does not apply to a " + rules.kind().text()
                            + " material. Release the stock as damaged, and book what is sound of it as new stock.");
        }
    }

    private void pin(Change.JobPinned pinned) {
        Job job = pinned.job();
        moment("cutOn", pinned.cutOn() == null ? null : Moment.of(pinned.cutOn()));
        if ((job == null) == (pinned.jobId() == null)) {
            fault(
                    "jobId",
                    job == null
                            ? "is missing. Name an open job, or give a layout as job."
                            : "stands beside a job. To put that in its place, name it as replaces.");
        } else if (job == null && pinned.replaces() != null) {
            fault("replaces", "is for a layout that is given as job. Remove it.");
        } else if (job != null && pinned.next()) {
            fault("next", "is for an open job. Pin the layout first.");
        } else if (job != null) {
            long[] runs = {0};
            job.forEachPiece((piece, count) -> runs[0]++);
            if (runs[0] > MOST_RUNS) {
                fault(
                        "job",
                        runs[0] + " runs of pieces are too many. Give at most " + MOST_RUNS
                                + ", with a count for equal pieces.");
            } else if (stages(job.strips()) > Limits.MOST_STAGES + 1) {
                fault("job", "has blocks of more than " + Limits.MOST_STAGES + " stages. Nest them less deeply.");
            } else if (job.repeat() < 1 || job.repeat() > Limits.QUANTITY) {
                fault(
                        "job.repeat",
                        job.repeat() + " is out of range. Give a whole number from 1 to " + Limits.QUANTITY + ".");
            }
        }
    }

    private static int stages(List<Strip> strips) {
        return 2
                + strips.stream()
                        .flatMap(strip -> strip.blocks().stream())
                        .mapToInt(block -> stages(block.strips()))
                        .max()
                        .orElse(0);
    }

    private void completion(Change.JobCompleted completed) {
        for (Change.OffcutChange offcut : shortList("offcuts", completed.offcuts())) {

            offcut("offcuts.measured", offcut.measured());
        }
        Change.HalfCut halfCut = completed.halfCut();
        if (halfCut == null) {
            return;
        }

        shortList("halfCut.rests", halfCut.rests()).forEach(rest -> offcut("halfCut.rests", rest));
        if (Objects.requireNonNullElse(completed.repeat(), 1L) != 1
                || !completed.offcuts().isEmpty()) {
            fault(
                    "halfCut",
                    "is for one piece of stock and all its rests. Report whole repeats and their offcuts by themselves.");
        }
    }

    private void offcut(String field, @Nullable Shape shape) {
        if (shape != null) {
            under(field, Validation.of(Stock.builder(field, shape).build(), rulesOr(kindOf(shape))));
        }
    }

    private <T> List<T> shortList(String field, List<T> items) {
        if (items.size() > Limits.SHORT_LIST) {
            fault(field, items.size() + " are too many. Give at most " + Limits.SHORT_LIST + ".");
            return List.of();
        }
        return items;
    }

    private void spoiled(@Nullable BigDecimal length) {
        if (rules != null && (rules.kind() == Kind.COIL) == (length == null)) {
            fault(
                    "length",
                    length == null
                            ? "is missing. Say how long the coil's piece is."
                            : "is for a coil's piece. Remove it.");
        } else if (length != null && length.signum() == 0) {
            fault("length", "0 is not a length. Give one above 0.");
        }
    }

    private void definition(Rules next) {
        under("rules", Validation.of(next));
        next.machines().forEach(id -> wellFormed("rules.machines", id));
        if (rules != null && rules.kind() != next.kind()) {
            fault(
                    "rules.kind",
                    "cannot change from " + rules.kind().text() + " to "
                            + next.kind().text() + ". Define a new material.");
        }
        if (rules != null && !rules.unit().equals(next.unit())) {
            fault(
                    "rules.unit",
                    "cannot change from " + Fault.quote(rules.unit()) + " to " + Fault.quote(next.unit())
                            + ". Repeat the unit, or define a new material.");
        }
    }

    private void forecast(List<Scenario> scenarios) {
        List<Order> orders = scenarios.stream()
                .flatMap(scenario -> scenario.orders().stream())
                .toList();
        faults.addAll(Validation.of(scenarios, orders.isEmpty() ? rulesOr(Kind.LINEAR) : rulesFor(orders.get(0))));
        orders.forEach(order -> order("scenarios.orders", order));
    }

    private void order(String field, Order order) {
        wellFormed(field + ".id", order.id());
        wellFormed(field + ".project", Objects.toString(order.project(), ""));
        moment(field + ".due", order.due());
        if (Math.max(order.minArea().scale(), order.maxArea().scale()) > AREA_DECIMALS) {
            fault(field + ".maxArea", "or minArea has more than " + AREA_DECIMALS + " decimal places. Round it.");
        }
    }

    private void delivery(Change.StockReceived received) {
        Stock stock = received.stock();
        Kind kind = stock(stock);
        boolean mayBeRoll = kind == Kind.SHEETER || (rules == null && kind == Kind.PANEL);
        if (stock.quantity() == null && !received.unlimited() && !mayBeRoll) {
            fault("stock.quantity", "is missing. Say how many arrived, or write \"unlimited\": true.");
        }
    }

    private Kind stock(Stock stock) {
        Shape shape = stock.shape();
        boolean roll = shape.length().signum() == 0 && shape.width().signum() != 0 && stock.quantity() == null;
        Rules checked = rulesOr(roll ? Kind.SHEETER : kindOf(shape));
        under("stock", Validation.of(stock, checked));
        wellFormed("stock.id", stock.id());
        wellFormed("stock.lot", Objects.toString(stock.lot(), ""));
        moment("stock.availableAt", stock.availableAt());
        return checked.kind();
    }

    private Rules rulesFor(Order order) {
        boolean coil = order.maxArea().signum() != 0 || order.maxLength().signum() != 0;
        return rulesOr(coil ? Kind.COIL : kindOf(order.shape()));
    }

    private Rules rulesOr(Kind suggested) {
        return rules != null ? rules : requireNonNull(ANY_RULES.get(suggested));
    }

    private static Kind kindOf(Shape shape) {
        if (shape.length().signum() == 0 && shape.width().signum() == 0) {
            return Kind.LINEAR;
        }
        return shape.thickness().signum() == 0 ? Kind.PANEL : Kind.PLATE;
    }

    private void wellFormed(String field, String value) {
        if (!isWellFormed(value)) {
            fault(field, Fault.quote(value) + " has half of a surrogate pair. Send whole characters.");
        }
    }

    /** An offset can push a moment over the edge of the years that are read, and what is stored must read back. */
    private void moment(String field, @Nullable Moment moment) {
        int year = moment == null ? 1 : moment.day(ZoneOffset.UTC).getYear();
        if (year < 1 || year > 9999) {
            fault(field, moment + " lies outside the years 1 to 9999 in UTC. Give a plain date, or leave it out.");
        }
    }

    private void under(String field, List<Fault> found) {
        found.forEach(fault -> faults.add(fault.under(field)));
    }

    private void fault(String field, String message) {
        faults.add(new Fault(field, message));
    }
}
