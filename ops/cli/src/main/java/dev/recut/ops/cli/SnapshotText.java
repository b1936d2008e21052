package dev.recut.ops.cli;

import dev.recut.ledger.book.Snapshot;
import dev.recut.ledger.entry.OrderLine;
import dev.recut.model.Decimals;
import dev.recut.model.Demand;
import dev.recut.model.Kind;
import dev.recut.model.Order;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Stock;
import dev.recut.ops.report.Notation;
import dev.recut.ops.report.PlanSummary;
import dev.recut.ops.report.VerifiedPlan;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;

/** A material as it stood at one moment, for a person to read. */
final class SnapshotText {
    private SnapshotText() {}

    static List<String> lines(Snapshot snapshot) {
        Problem problem = snapshot.problem();
        if (problem == null) {
            return List.of(snapshot.material() + " was not defined yet");
        }
        Rules rules = problem.material();
        var notation = new Notation(rules);
        List<String> lines =
                new ArrayList<>(List.of(snapshot.material() + " at revision " + snapshot.revision(), "", "Orders"));
        for (OrderLine line : snapshot.orders()) {
            Order order = line.order();
            Demand demand = order.demand(rules);
            lines.add("  " + Notation.name(order) + " (" + notation.pieces(order) + "): "
                    + (demand.least().compareTo(demand.most()) == 0 ? "" : Decimals.text(demand.least()) + " to ")
                    + notation.amount(demand.most()) + " wanted, " + notation.amount(line.cut()) + " cut"
                    + (line.claimed().signum() == 0 ? "" : ", " + notation.amount(line.claimed()) + " claimed")
                    + (order.due() == null ? "" : ", due " + order.due().day(rules.timeZone()))
                    + (order.project() == null ? "" : ", for " + order.project())
                    + (line.cancelled() ? ", cancelled" : ""));
        }
        lines.add("Stock");
        for (Stock stock : problem.stock()) {
            lines.add("  " + stock.id() + " (" + notation.shape(stock.shape())
                    + Notation.after(notation.defects(stock.defects())) + "): "
                    + (stock.quantity() != null
                            ? stock.quantity() + " free"
                            : rules.kind() == Kind.SHEETER ? "1 roll" : "unlimited")
                    + (stock.lot() == null ? "" : ", lot " + stock.lot())
                    + (stock.reservedFor() == null ? "" : ", for " + stock.reservedFor())
                    + (stock.availableAt() == null
                            ? ""
                            : ", from " + stock.availableAt().day(rules.timeZone())));
        }
        if (!snapshot.claims().isEmpty()) {
            lines.add("Claims");
            snapshot.claims()
                    .forEach(claim -> lines.add("  " + claim.id() + ": " + claim.cutter() + " has "
                            + claim.cutting().job().id() + " × " + claim.remaining()));
        }
        var text = new StringWriter();
        var summary = new PlanSummary(VerifiedPlan.of(problem, snapshot.plan()).withLate(snapshot.late()));
        summary.print(new PrintWriter(text));
        summary.printShortfall(new PrintWriter(text));
        summary.printLate(new PrintWriter(text));
        lines.add("");
        text.toString().lines().forEach(lines::add);
        lines.add("");
        return lines;
    }
}
