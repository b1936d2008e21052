package dev.recut.solver.pins;

import dev.recut.model.Job;
import dev.recut.model.Order;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Stock;
import dev.recut.model.check.PinnedWork;
import dev.recut.model.check.Verifier;
import dev.recut.solver.instance.Formulation;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/**
 * A problem as its pinned jobs, and the rest that is planned around them.
 *
 * @param rest has the stock and demand that the pins leave, and still lists them, each with an id. It has all machine time
 * @param warmStart the earlier jobs without the pins' repeats. A job of no repeats keeps an id taken, or says where a pin was
 * @param cost of the pins with their set-ups; with machines, without what their days cost
 */
public record AroundPins(Problem whole, PinnedWork work, Problem rest, List<Job> warmStart, double cost) {
    /**
     * Checks the pins and takes them off.
     *
     * @param whole with a cost for all its stock
     * @throws InvalidInputException if a pin cannot be cut
     */
    public static AroundPins of(Problem whole, Formulation formulation, List<Job> earlier) {
        PinnedWork work = PinnedWork.of(whole);
        AnnouncedPins announced = new AnnouncedPins(whole.pinned(), earlier);
        if (whole.pinned().isEmpty()) {
            return new AroundPins(whole, work, whole, announced.others(), 0);
        }
        Problem rest = whole.withStock(stockLeft(whole, work, formulation))
                .withOrders(demandLeft(whole, work))
                .withPinned(announced.pins());
        return new AroundPins(whole, work, rest, announced.others(), cost(whole));
    }

    private static List<Stock> stockLeft(Problem whole, PinnedWork work, Formulation formulation) {
        Rules rules = whole.material();
        BigDecimal width = work.layouts().get(0).stock().shape().width();
        List<Stock> left = new ArrayList<>();
        for (Stock line : whole.stock()) {
            BigDecimal supply = line.supply(rules.kind());
            BigDecimal rest = supply == null ? null : supply.subtract(work.drawn(line));
            if ((rest == null || rest.signum() > 0)
                    && (!rules.singleWidth() || line.shape().width().compareTo(width) == 0)) {
                left.add(rest == null ? line : formulation.withSupply(line, rest));
            }
        }
        return left;
    }

    /** An order that the pins complete stays, with no demand. */
    private static List<Order> demandLeft(Problem whole, PinnedWork work) {
        Rules rules = whole.material();
        return whole.orders().stream()
                .map(order -> work.made(order).signum() == 0
                        ? order
                        : order.withDemand(rules.kind(), order.demand(rules).minus(work.made(order))))
                .toList();
    }

    private static double cost(Problem whole) {
        Rules rules = whole.machines().isEmpty()
                ? whole.material()
                : whole.material().toBuilder()
                        .holdingCost(BigDecimal.ZERO)
                        .lateCost(BigDecimal.ZERO)
                        .build();
        return Verifier.figures(
                        whole.withMaterial(rules).withMachines(List.of()),
                        whole.pinned().stream().map(pin -> pin.on(null, null)).toList())
                .cost();
    }
}
