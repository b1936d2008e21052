package dev.recut.solver;

import dev.recut.model.Job;
import dev.recut.model.Margins;
import dev.recut.model.Mitre;
import dev.recut.model.Order;
import dev.recut.model.Outline;
import dev.recut.model.Piece;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Stock;
import dev.recut.model.check.InvalidPlanException;
import dev.recut.model.check.Layout;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The least cost of a tiny linear problem with exact quantities. It tries every sequence of pieces on every line, each either
 * way round, and with every skip that brings its start or its cut to the end of a defect. The verifier prices them.
 */
final class SequenceOracle {
    private final Problem problem;
    private final Rules rules;

    /** By line: the cheapest layout for each count by order. */
    private final List<Map<List<Long>, Double>> layouts = new ArrayList<>();

    private final Map<List<Object>, Double> known = new HashMap<>();

    private SequenceOracle(Problem problem) {
        this.problem = problem;
        rules = problem.material();
    }

    static double minimum(Problem problem) {
        SequenceOracle oracle = new SequenceOracle(problem);
        for (Stock line : problem.stock()) {
            oracle.layouts.add(new HashMap<>());
            oracle.extend(line, List.of(), Margins.of(oracle.rules, line).start(), null);
        }
        return oracle.cheapest(problem.orders().stream().map(Order::quantity).toList(), 0, 0);
    }

    private void extend(Stock line, List<Piece> pieces, BigDecimal tip, Mitre last) {
        for (Order order : problem.orders()) {
            boolean wanted = count(pieces, order) < order.quantity();
            for (boolean rotated :
                    !wanted ? List.<Boolean>of() : order.mayRotate(rules) ? List.of(false, true) : List.of(false)) {
                Outline outline = Outline.of(rules, order, rotated);
                BigDecimal next = last == null ? tip : tip.add(last.gapTo(outline.start()));
                Stream<BigDecimal> later = line.defects().stream()
                        .flatMap(defect -> Stream.of(
                                defect.end(),
                                defect.end()
                                        .subtract(outline.size())
                                        .subtract(outline.end().cut())));
                for (BigDecimal x : Stream.concat(Stream.of(next), later.filter(place -> place.compareTo(next) > 0))
                        .toList()) {
                    BigDecimal end = x.add(outline.size());
                    List<Piece> more = Stream.concat(
                                    pieces.stream(), Stream.of(new Piece(order.id(), 1, rotated, x.subtract(next))))
                            .toList();
                    if (end.compareTo(line.shape().size()) <= 0
                            && line.defects().stream()
                                    .allMatch(defect -> defect.x().compareTo(end) >= 0
                                            || defect.end().compareTo(x) <= 0)
                            && note(line, more)) {
                        extend(line, more, end, outline.end());
                    }
                }
            }
        }
    }

    private boolean note(Stock line, List<Piece> pieces) {
        try {
            double cost = Layout.of(
                            rules,
                            line,
                            Job.linear("J", line.id(), 1, pieces),
                            id -> problem.orders().stream()
                                    .filter(order -> order.id().equals(id))
                                    .findAny()
                                    .orElseThrow())
                    .cost(null);
            layouts.get(layouts.size() - 1)
                    .merge(
                            problem.orders().stream()
                                    .map(order -> count(pieces, order))
                                    .toList(),
                            cost,
                            Math::min);
            return true;
        } catch (InvalidPlanException broken) {
            return false;
        }
    }

    private static long count(List<Piece> pieces, Order order) {
        return pieces.stream().filter(piece -> piece.order().equals(order.id())).count();
    }

    /** For what is wanted, from one line on, of which so many are used. */
    private double cheapest(List<Long> wanted, int line, long used) {
        if (wanted.stream().allMatch(count -> count == 0)) {
            return 0;
        } else if (line == layouts.size()) {
            return Double.POSITIVE_INFINITY;
        }
        Double least = known.get(List.of(wanted, line, used));
        if (least == null) {
            least = cheapest(wanted, line + 1, 0);
            for (Map.Entry<List<Long>, Double> layout : layouts.get(line).entrySet()) {
                List<Long> rest = IntStream.range(0, wanted.size())
                        .mapToObj(at -> wanted.get(at) - layout.getKey().get(at))
                        .toList();
                if (used < problem.stock().get(line).quantity() && rest.stream().allMatch(count -> count >= 0)) {
                    least = Math.min(least, layout.getValue() + cheapest(rest, line, used + 1));
                }
            }
            known.put(List.of(wanted, line, used), least);
        }
        return least;
    }
}
