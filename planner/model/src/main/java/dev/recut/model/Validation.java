package dev.recut.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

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
        if (problem.pinned().size() > Limits.ORDERS) {
            faults.add(new Fault(
                    "pinned", problem.pinned().size() + " are too many. Give at most " + Limits.ORDERS + "."));
        }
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
        checks.limits("", rules, kind, owner);
        if (rules.maxSheetLength().signum() > 0) {
            checks.ordered("minSheetLength", rules.minSheetLength(), "maxSheetLength", rules.maxSheetLength());
        }
        checks.faults().addAll(each("machines", rules.machines(), Limits.MACHINES, id -> id, id -> List.of()));
        checks.require(
                rules.frozenJobs() >= 0 && rules.frozenJobs() <= Limits.SHORT_LIST,
                "frozenJobs",
                rules.frozenJobs() + " is out of range. Give a whole number from 0 to " + Limits.SHORT_LIST + ".");
        checks.require(
                rules.depth() == null || rules.depth().signum() != 0,
                "depth",
                "0 is too small. Give the distance from the near face to the far one, or remove the rule.");
        offcutRules(rules, checks, owner);
        return checks.faults();
    }

    public static List<Fault> of(Stock stock, Rules rules) {
        FieldChecks checks = new FieldChecks();
        Kind kind = rules.kind();
        String owner = "Stock of the kind " + kind.text();
        checks.limits("", stock, kind, owner);
        boolean endless = kind == Kind.SHEETER && stock.shape().length().signum() == 0;
        shape(stock.shape(), kind, kind != Kind.LINEAR && !endless, checks, owner);
        if (kind == Kind.SHEETER) {
            checks.absent("quantity", stock.quantity(), "A sheeter's stock line is one roll, which");
        }
        if (checks.faults().isEmpty()) {
            checks.faults().addAll(of(stock.defects(), stock.shape()));
        }
        return checks.faults();
    }

    /** The faults of defects that keep to their limits, on linear stock of this shape. */
    public static List<Fault> of(List<Defect> defects, Shape stock) {
        FieldChecks checks = new FieldChecks();
        if (defects.size() > Limits.SHORT_LIST) {
            return List.of(new Fault(
                    "defects",
                    defects.size() + " are too many. Give at most " + Limits.SHORT_LIST
                            + ", and join those that lie close together."));
        }
        for (int index = 0; index < defects.size(); index++) {
            Defect defect = defects.get(index);
            String path = "defects[" + index + "].";
            checks.limits(path, defect, Kind.LINEAR, "Linear stock");
            checks.require(
                    defect.length().signum() != 0, path + "length", "0 is too small. Give the length of the defect.");
            checks.require(
                    defect.x().compareTo(stock.size()) < 0,
                    path + "x",
                    Decimals.text(defect.x()) + " is not on stock of " + Decimals.text(stock.size())
                            + ". Measure from its start, in the material's unit.");
        }
        return checks.faults();
    }

    public static List<Fault> of(Order order, Rules rules) {
        FieldChecks checks = new FieldChecks();
        Kind kind = rules.kind();
        String owner = "A " + kind.text() + " order";
        boolean coil = kind == Kind.COIL;
        checks.limits("", order, kind, owner);
        shape(order.shape(), kind, kind != Kind.LINEAR && !coil, checks, owner);
        if (coil) {
            areas(order, checks, owner);
        } else {
            quantities(order, checks);
        }
        weight(order, rules, checks);
        angles(order, rules, checks);
        notes(order.notes(), checks);
        checks.faults().addAll(each("lots", order.lots(), Limits.SHORT_LIST, lot -> lot, lot -> List.of()));
        checks.faults().addAll(each("grades", order.grades(), Limits.SHORT_LIST, grade -> grade, grade -> List.of()));
        Shape finished = order.banding().finished();
        if (finished != null && kind == Kind.PANEL) {
            FieldChecks sides = new FieldChecks();
            shape(finished, kind, true, sides, "A finished piece");
            sides.faults().forEach(fault -> checks.faults().add(fault.under("banding.finished")));
        }
        return checks.faults();
    }

    /** The faults of any other of Recut's records against the limits that it states. */
    public static List<Fault> ofLimits(Record record) {
        FieldChecks checks = new FieldChecks();
        checks.limits("", record, null, "");
        return checks.faults();
    }

    /** Whether an event can refer to something by this text. Half a surrogate pair would not survive UTF-8, and two ids would become one. */
    public static boolean isKey(String text) {
        return !text.isBlank()
                && text.length() <= Limits.ID_LENGTH
                && text.codePoints().noneMatch(point -> Character.getType(point) == Character.SURROGATE);
    }

    /** The faults of several machines, with paths such as {@code machines[0].minutes}. */
    public static List<Fault> ofMachines(List<Machine> machines) {
        return each("machines", machines, Limits.MACHINES, Machine::id, Validation::of);
    }

    public static List<Fault> of(Machine machine) {
        FieldChecks checks = new FieldChecks();
        checks.limits("", machine, null, "");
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
        }
        if (machine.maxStock() != null) {
            checks.limits("maxStock.", machine.maxStock(), null, "");
        }
        return checks.faults();
    }

    /** The faults of a forecast, with paths such as {@code scenarios[0].probability}. */
    public static List<Fault> of(List<Scenario> scenarios, Rules rules) {
        List<Fault> faults = each("scenarios", scenarios, Limits.SHORT_LIST, Scenario::id, scenario -> {
            FieldChecks checks = new FieldChecks();
            checks.limits("", scenario, null, "");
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

    private static void offcutRules(Rules rules, FieldChecks checks, String owner) {
        Shape smallest = rules.minOffcut();
        Kind kind = rules.kind();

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
                        value -> List.of()));
    }

    private static void smallestSide(String side, BigDecimal value, boolean applies, FieldChecks checks, String owner) {
        checks.dimension("minOffcut." + side, value, applies && value.signum() != 0, owner);
    }

    private static void angles(Order order, Rules rules, FieldChecks checks) {
        if (order.angles().isSquare() || rules.kind() != Kind.LINEAR) {
            return;
        }
        angle("angles.start", order.angles().start(), checks);
        angle("angles.end", order.angles().end(), checks);
        if (checks.faults().isEmpty() && order.isTooShortForItsAngles(rules)) {
            checks.require(
                    false,
                    "size",
                    Decimals.text(order.shape().size()) + " is too short for angles of "
                            + Decimals.text(order.angles().start()) + " and "
                            + Decimals.text(order.angles().end()) + " at a depth of "
                            + Decimals.text(Objects.requireNonNull(rules.depth()))
                            + ": the cuts would cross. Give the overall length, from tip to tip.");
        }
    }

    private static void angle(String field, BigDecimal angle, FieldChecks checks) {
        int most = 180 - Limits.LEAST_ANGLE;
        if (angle.compareTo(BigDecimal.valueOf(Limits.LEAST_ANGLE)) < 0
                || angle.compareTo(BigDecimal.valueOf(most)) > 0) {
            // This says more than the range of any number does.
            checks.faults().removeIf(fault -> fault.field().equals(field));
            checks.require(
                    false,
                    field,
                    Decimals.text(angle) + " is out of range. Give degrees inside the piece, from " + Limits.LEAST_ANGLE
                            + " to " + most + ". A square end has 90.");
        }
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

    private static void areas(Order order, FieldChecks checks, String owner) {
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

    private static void quantities(Order order, FieldChecks checks) {
        Long least = order.minQuantity();
        Long most = order.maxQuantity();
        checks.ordered(
                least != null ? "minQuantity" : "quantity",
                BigDecimal.valueOf(least != null ? least : order.quantity()),
                most != null ? "maxQuantity" : "quantity",
                BigDecimal.valueOf(most != null ? most : order.quantity()));
    }

    private static void weight(Order order, Rules rules, FieldChecks checks) {
        if (order.weight() == null) {
            checks.require(
                    order.weightTolerance().signum() == 0,
                    "weightTolerance",
                    "needs a weight. Give one, or remove the tolerance.");
            return;
        }
        if (rules.kind() != Kind.LINEAR) {
            return;
        }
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
