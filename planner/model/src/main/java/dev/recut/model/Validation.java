package dev.recut.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds everything that keeps a problem, or a part of one, from being planned. */
public final class Validation {
    private Validation() {}

    /** The faults of a whole problem, with paths such as {@code orders[3].length}. */
    public static List<Fault> of(Problem problem) {
        Rules rules = problem.material();
        List<Fault> faults = new ArrayList<>();
        of(rules).forEach(fault -> faults.add(fault.under("material")));
        if (!faults.isEmpty()) {
            return faults;
        }
        faults.addAll(each("stock", problem.stock(), Limits.STOCK_LINES, Stock::id, stock -> of(stock, rules)));
        faults.addAll(orders(problem.orders(), rules));
        faults.addAll(of(problem.scenarios(), rules));
        faults.addAll(ofMachines(problem.machines()));
        if (!problem.machines().isEmpty() && problem.now() == null) {
            faults.add(new Fault("now", "is missing. With machines, give the first day to plan, such as 2027-01-31."));
        }
        if (!problem.machines().isEmpty() && problem.usableMachines().isEmpty()) {
            faults.add(new Fault(
                    "material.machines",
                    "names none of the problem's machines. Name one, such as "
                            + Fault.quote(problem.machines().get(0).id()) + ", or remove the rule."));
        }
        return faults;
    }

    public static List<Fault> of(Rules rules) {
        FieldChecks checks = new FieldChecks();
        Kind kind = rules.kind();
        String owner = "A " + kind.text() + " material";
        checks.name("id", rules.id());
        checks.name("unit", rules.unit());
        checks.dimension("kerf", rules.kerf());
        checks.dimension("trim", rules.trim());
        trims(rules.trims(), kind, checks, owner);
        checks.count("maxPieces", rules.maxPieces(), 1);
        checks.count("maxStrips", rules.maxStrips(), 1);
        checks.count("maxGroups", rules.maxGroups(), 1);
        checks.range("maxWaste", rules.maxWaste(), 1);
        checks.range("stability", rules.stability(), 1);
        checks.range("setupCost", rules.setupCost(), Limits.AMOUNT);
        checks.range("holdingCost", rules.holdingCost(), Limits.AMOUNT);
        checks.range("lateCost", rules.lateCost(), Limits.AMOUNT);
        checks.positive("density", rules.density());
        checks.positive("weightPerSize", rules.weightPerSize());
        checks.dimension("minSheetLength", rules.minSheetLength(), kind == Kind.SHEETER, owner);
        checks.dimension("maxSheetLength", rules.maxSheetLength(), kind == Kind.SHEETER, owner);
        if (rules.maxSheetLength().signum() > 0) {
            checks.ordered("minSheetLength", rules.minSheetLength(), "maxSheetLength", rules.maxSheetLength());
        }
        if (kind != Kind.LINEAR && kind != Kind.SHEETER) {
            checks.absent("maxWaste", rules.maxWaste(), owner);
        }
        if (kind != Kind.SHEETER) {
            checks.absent("singleWidth", rules.singleWidth() ? "true" : null, owner);
        }
        checks.count("maxDaysEarly", rules.maxDaysEarly(), 0);
        checks.faults().addAll(each("machines", rules.machines(), Limits.MACHINES, id -> id, id -> {
            FieldChecks inner = new FieldChecks();
            inner.name("", id);
            return inner.faults();
        }));
        stages(rules, checks, owner);
        offcutRules(rules, checks, owner);
        return checks.faults();
    }

    public static List<Fault> of(Stock stock, Rules rules) {
        FieldChecks checks = new FieldChecks();
        Kind kind = rules.kind();
        String owner = "Stock of the kind " + kind.text();
        checks.name("id", stock.id());
        checks.name("parent", stock.parent());
        trims(stock.trims(), kind, checks, owner);
        boolean endless = kind == Kind.SHEETER && stock.shape().length().signum() == 0;
        shape(stock.shape(), kind, kind != Kind.LINEAR && !endless, checks, owner);
        if (kind == Kind.SHEETER) {
            checks.absent("quantity", stock.quantity(), "A sheeter's stock line is one roll, which");
        } else {
            checks.count("quantity", stock.quantity(), 0);
        }
        checks.range("cost", stock.cost(), Limits.AMOUNT);
        checks.range("newCost", stock.newCost(), Limits.AMOUNT);
        return checks.faults();
    }

    public static List<Fault> of(Order order, Rules rules) {
        FieldChecks checks = new FieldChecks();
        Kind kind = rules.kind();
        String owner = "A " + kind.text() + " order";
        boolean coil = kind == Kind.COIL;
        checks.name("id", order.id());
        checks.name("group", order.group());
        checks.text("label", order.label(), Limits.LABEL_LENGTH);
        shape(order.shape(), kind, kind != Kind.LINEAR && !coil, checks, owner);
        checks.dimension("minLength", order.minLength(), coil, owner);
        checks.dimension("maxLength", order.maxLength(), coil, owner);
        checks.range("revenue", order.revenue(), Limits.AMOUNT);
        checks.positive("priority", order.priority());
        if (coil) {
            areas(order, checks, owner);
        } else {
            quantities(order, checks, owner);
        }
        weight(order, rules, checks, owner);
        checks.name("project", order.project());
        notes(order.notes(), checks);
        banding(order.banding(), kind, checks, owner);
        return checks.faults();
    }

    /** The faults of several machines, with paths such as {@code machines[0].minutes}. */
    public static List<Fault> ofMachines(List<Machine> machines) {
        return each("machines", machines, Limits.MACHINES, Machine::id, Validation::of);
    }

    public static List<Fault> of(Machine machine) {
        FieldChecks checks = new FieldChecks();
        checks.name("id", machine.id());
        checks.minutes("minutes", machine.minutes());
        checks.minutes("setupMinutes", machine.setupMinutes());
        checks.minutes("stockMinutes", machine.stockMinutes());
        checks.minutes("pieceMinutes", machine.pieceMinutes());
        for (int day : machine.weekdays()) {
            checks.require(
                    day >= 1 && day <= 7, "weekdays", day + " is no weekday. Give 1 for Monday, up to 7 for Sunday.");
        }
        int dates = machine.calendar().size();
        if (dates > Limits.CALENDAR_DATES) {
            checks.require(
                    false,
                    "calendar",
                    dates + " dates are too many. Give at most " + Limits.CALENDAR_DATES + ", and leave out the past.");
        } else {
            machine.calendar().forEach((day, minutes) -> checks.minutes("calendar." + day, minutes));
        }
        Shape largest = machine.maxStock();
        if (largest != null) {
            checks.dimension("maxStock.size", largest.size());
            checks.dimension("maxStock.length", largest.length());
            checks.dimension("maxStock.width", largest.width());
            checks.dimension("maxStock.thickness", largest.thickness());
        }
        return checks.faults();
    }

    /** The faults of a forecast, with paths such as {@code scenarios[0].probability}. */
    public static List<Fault> of(List<Scenario> scenarios, Rules rules) {
        List<Fault> faults = each("scenarios", scenarios, Limits.SHORT_LIST, Scenario::id, scenario -> {
            FieldChecks checks = new FieldChecks();
            checks.name("id", scenario.id());
            checks.range("probability", scenario.probability(), 1);
            checks.faults().addAll(orders(scenario.orders(), rules));
            return checks.faults();
        });
        if (faults.isEmpty()) {
            BigDecimal total = scenarios.stream().map(Scenario::probability).reduce(BigDecimal.ZERO, BigDecimal::add);
            if (total.doubleValue() > 1.000001) {
                faults.add(new Fault(
                        "scenarios",
                        "the probabilities add up to " + Decimals.text(total)
                                + ". At most one scenario comes true, so keep the sum at 1 or below."));
            }
        }
        return faults;
    }

    private static List<Fault> orders(List<Order> orders, Rules rules) {
        return each("orders", orders, Limits.ORDERS, Order::id, order -> of(order, rules));
    }

    private static <T> List<Fault> each(
            String field, List<T> items, int limit, Function<T, String> id, Function<T, List<Fault>> check) {
        List<Fault> faults = new ArrayList<>();
        if (items.size() > limit) {
            faults.add(new Fault(field, items.size() + " are too many. Give at most " + limit + "."));
            return faults;
        }
        Map<String, Integer> seen = new HashMap<>();
        for (int index = 0; index < items.size(); index++) {
            T item = items.get(index);
            for (Fault fault : check.apply(item)) {
                faults.add(fault.under(field + "[" + index + "]"));
            }
            Integer first = seen.putIfAbsent(id.apply(item), index);
            if (first != null) {
                faults.add(new Fault(
                        field + "[" + index + "].id",
                        Fault.quote(id.apply(item)) + " is also the id of " + field + "[" + first
                                + "]. Give each its own."));
            }
        }
        return faults;
    }

    private static void shape(Shape shape, Kind kind, boolean hasLength, FieldChecks checks, String owner) {
        checks.dimension("size", shape.size(), kind == Kind.LINEAR, owner);
        checks.dimension("length", shape.length(), hasLength, owner);
        checks.dimension("width", shape.width(), kind != Kind.LINEAR, owner);
        checks.dimension("thickness", shape.thickness(), kind == Kind.PLATE, owner);
    }

    private static void trims(Trims trims, Kind kind, FieldChecks checks, String owner) {
        edge("trims.start", trims.start(), kind != Kind.SHEETER, checks, owner);
        edge("trims.end", trims.end(), kind != Kind.SHEETER, checks, owner);
        edge("trims.near", trims.near(), kind != Kind.LINEAR, checks, owner);
        edge("trims.far", trims.far(), kind != Kind.LINEAR, checks, owner);
    }

    private static void edge(
            String field, @Nullable BigDecimal trim, boolean exists, FieldChecks checks, String owner) {
        if (trim != null && trim.signum() != 0) {
            checks.dimension(field, trim, exists, owner);
        }
    }

    private static void stages(Rules rules, FieldChecks checks, String owner) {
        int stages = rules.stages();
        if (!rules.kind().hasStages()) {
            checks.absent("stages", stages == Limits.LEAST_STAGES ? null : stages, owner);
        } else if (stages < Limits.LEAST_STAGES || stages > Limits.MOST_STAGES) {
            checks.faults()
                    .add(new Fault(
                            "stages",
                            stages + " is out of range. Give a number from " + Limits.LEAST_STAGES + " to "
                                    + Limits.MOST_STAGES + "."));
        }
    }

    private static void offcutRules(Rules rules, FieldChecks checks, String owner) {
        Shape smallest = rules.minOffcut();
        Kind kind = rules.kind();
        if (!kind.hasOffcuts()) {
            checks.absent("retrimOffcuts", rules.retrimOffcuts() ? null : "false", owner);
        }
        if (smallest != null && !kind.hasOffcuts()) {
            checks.require(false, "minOffcut", "does not apply. " + owner + " has no offcuts; remove it.");
        } else if (smallest != null) {
            smallestSide("size", smallest.size(), kind == Kind.LINEAR, checks, owner);
            smallestSide("length", smallest.length(), kind != Kind.LINEAR, checks, owner);
            smallestSide("width", smallest.width(), kind != Kind.LINEAR, checks, owner);
            smallestSide("thickness", smallest.thickness(), kind == Kind.PLATE, checks, owner);
        }
        checks.faults()
                .addAll(each(
                        "offcutValue",
                        rules.offcutValue(),
                        Limits.SHORT_LIST,
                        value -> Decimals.text(value.from()),
                        value -> {
                            FieldChecks inner = new FieldChecks();
                            inner.range("from", value.from(), Limits.AMOUNT);
                            inner.range("share", value.share(), 1);
                            return inner.faults();
                        }));
    }

    private static void smallestSide(String side, BigDecimal value, boolean applies, FieldChecks checks, String owner) {
        checks.dimension("minOffcut." + side, value, applies && value.signum() != 0, owner);
    }

    private static void notes(Map<String, String> notes, FieldChecks checks) {
        long length = notes.entrySet().stream()
                .mapToLong(note -> note.getKey().length() + note.getValue().length())
                .sum();
        checks.require(
                length <= Limits.NOTES_LENGTH,
                "notes",
                "have " + length + " characters, with their names. Use at most " + Limits.NOTES_LENGTH + ".");
        checks.require(
                notes.keySet().stream().noneMatch(String::isBlank), "notes", "has a note without a name. Name it.");
    }

    private static void banding(Banding banding, Kind kind, FieldChecks checks, String owner) {
        if (kind != Kind.PANEL) {
            checks.require(
                    banding.equals(Banding.NONE),
                    "banding",
                    "does not apply. " + owner + " has no banding; remove it.");
            return;
        }
        checks.name("banding.start", banding.start());
        checks.name("banding.end", banding.end());
        checks.name("banding.near", banding.near());
        checks.name("banding.far", banding.far());
        Shape finished = banding.finished();
        if (finished != null) {
            FieldChecks sides = new FieldChecks();
            shape(finished, kind, true, sides, "A finished piece");
            sides.faults().forEach(fault -> checks.faults().add(fault.under("banding.finished")));
        }
    }

    private static void areas(Order order, FieldChecks checks, String owner) {
        checks.range("minArea", order.minArea(), Limits.AMOUNT);
        checks.range("maxArea", order.maxArea(), Limits.AMOUNT);
        checks.require(
                order.maxArea().signum() != 0, "maxArea", "is missing or 0. " + owner + " needs a maxArea above 0.");
        if (order.maxArea().signum() > 0) {
            checks.ordered("minArea", order.minArea(), "maxArea", order.maxArea());
        }
        if (order.maxLength().signum() > 0) {
            checks.ordered("minLength", order.minLength(), "maxLength", order.maxLength());
        }
        checks.require(
                !hasCounts(order),
                "quantity",
                "does not apply. " + owner + " has minArea and maxArea instead; remove the quantities.");
    }

    private static void quantities(Order order, FieldChecks checks, String owner) {
        checks.dimension("minArea", order.minArea(), false, owner);
        checks.dimension("maxArea", order.maxArea(), false, owner);
        checks.count("quantity", order.quantity(), 0);
        checks.count("minQuantity", order.minQuantity(), 0);
        checks.count("maxQuantity", order.maxQuantity(), 0);
        Long least = order.minQuantity();
        Long most = order.maxQuantity();
        checks.ordered(
                least != null ? "minQuantity" : "quantity",
                BigDecimal.valueOf(least != null ? least : order.quantity()),
                most != null ? "maxQuantity" : "quantity",
                BigDecimal.valueOf(most != null ? most : order.quantity()));
    }

    private static void weight(Order order, Rules rules, FieldChecks checks, String owner) {
        if (order.weight() == null) {
            checks.require(
                    order.weightTolerance().signum() == 0,
                    "weightTolerance",
                    "needs a weight. Give one, or remove the tolerance.");
            return;
        }
        if (rules.kind() != Kind.LINEAR) {
            checks.absent("weight", Decimals.text(order.weight()), owner);
            return;
        }
        checks.positive("weight", order.weight());
        checks.range("weightTolerance", order.weightTolerance(), 1);
        checks.require(
                rules.weightPerSize() != null,
                "weight",
                "cannot be turned into pieces. Give the material a weightPerSize.");
        checks.require(!hasCounts(order), "weight", "stands beside a quantity. Give one or the other.");
        if (checks.faults().isEmpty()
                && order.demand(rules).most().compareTo(BigDecimal.valueOf(Limits.QUANTITY)) > 0) {
            checks.require(
                    false,
                    "weight",
                    Decimals.text(order.weight()) + " makes more than " + Limits.QUANTITY
                            + " pieces. Check it and the material's weightPerSize.");
        }
    }

    private static boolean hasCounts(Order order) {
        return order.quantity() != 1 || order.minQuantity() != null || order.maxQuantity() != null;
    }
}
