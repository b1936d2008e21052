package dev.recut.ops.report;

import dev.recut.model.Block;
import dev.recut.model.FirstCut;
import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.Order;
import dev.recut.model.Piece;
import dev.recut.model.Plan;
import dev.recut.model.Strip;
import dev.recut.model.check.Layout;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A plan as text for the terminal. */
public final class PlanSummary {
    private static final int JOBS_SHOWN = 40;
    private static final int STOCK_LINES_SHOWN = 12;
    private static final int SHORTFALLS_SHOWN = 40;

    private final VerifiedPlan planned;
    private final Notation notation;

    public PlanSummary(VerifiedPlan planned) {
        this.planned = planned;
        this.notation = new Notation(planned.rules());
    }

    public void print(PrintWriter out) {
        Plan plan = planned.plan();
        List<String> lines = new ArrayList<>();
        lines.add(planned.rules().id() + " (" + planned.rules().kind().text() + ", "
                + planned.rules().unit() + ")");
        List<WorkDay> days = planned.days();
        if (days.isEmpty()) {
            planned.cards().stream().limit(JOBS_SHOWN).forEach(card -> job(card, lines));
        } else {
            jobsByDay(days, lines);
        }
        if (plan.jobs().size() > JOBS_SHOWN) {
            lines.add("");
            lines.add("… and " + (plan.jobs().size() - JOBS_SHOWN) + " more. --html and --cut-list have all jobs.");
        }
        days(days, lines);
        Double bound = plan.bound();
        lines.add("");
        lines.add("Jobs        " + plan.jobs().size() + ", in "
                + Notation.count(planned.figures().setups(), "layout"));
        lines.add("Stock used  " + stockUsed());
        lines.add("Yield       " + Notation.percent(planned.share(Layout::pieceMeasure)));
        lines.add("Offcuts     " + planned.offcuts() + " (" + Notation.percent(planned.share(Layout::offcutMeasure))
                + ")");
        lines.add("Scrap       " + Notation.percent(planned.share(Layout::scrapMeasure)));
        lines.add("Cuts        " + planned.cuts());
        EdgeBands.totals(planned.cards()).forEach(band -> lines.add("Edge band   " + band));
        lines.add("Shortfall   " + shortfall());
        if (!days.isEmpty() || !plan.late().isEmpty()) {
            lines.add("Late        "
                    + (plan.late().isEmpty()
                            ? "none"
                            : Notation.count(plan.late().size(), "order")));
        }
        lines.add("Cost        " + Notation.cost(plan.cost()));
        lines.add("Gap         "
                + (bound == null
                        ? "not known"
                        : Notation.percent(planned.figures().gap(bound)) + " to the bound of " + Notation.cost(bound)
                                + notation.forStages()));
        lines.forEach(line -> out.println(TerminalText.text(line)));
    }

    /** The figures on one line. */
    public String brief() {
        return "cost " + Notation.cost(planned.plan().cost()) + ", gap " + planned.gap() + ", yield "
                + Notation.percent(planned.share(Layout::pieceMeasure)) + ", "
                + Notation.count(planned.figures().setups(), "layout") + ", "
                + (planned.rules().kind() == Kind.SHEETER
                        ? Notation.count(planned.figures().stockUsed(), "sheet")
                        : Notation.count(planned.figures().stockUsed(), "piece") + " of stock");
    }

    /** Names the orders that do not get what they ask for. */
    public void printShortfall(PrintWriter err) {
        print(
                "Shortfall",
                planned.plan().shortfall(),
                missing -> missing.order() + " is missing " + notation.amount(missing.missing()) + " ("
                        + missing.reason() + ")",
                err);
        print("Off weight", planned.plan().offWeight(), off -> off.order() + " is " + Notation.offWeight(off), err);
    }

    public void printLate(PrintWriter err) {
        print("Late", planned.plan().late(), late -> late.order() + ", by " + Notation.count(late.days(), "day"), err);
    }

    private <T> void print(String trouble, List<T> orders, Function<T, String> text, PrintWriter err) {
        orders.stream()
                .limit(SHORTFALLS_SHOWN)
                .forEach(order -> err.println(TerminalText.text(
                        trouble + " in " + planned.rules().id() + ": order " + text.apply(order) + ".")));
        if (orders.size() > SHORTFALLS_SHOWN) {
            err.println("… and " + (orders.size() - SHORTFALLS_SHOWN) + " more orders. --json lists them all.");
        }
    }

    /** Prints the days from {@link WorkDay#joint}, if there are any. */
    public static void printSharedDays(List<WorkDay> days, PrintWriter out) {
        List<String> lines = new ArrayList<>(days.isEmpty() ? List.of() : List.of("Machines, for all materials"));
        days(days, lines);
        lines.forEach(line -> out.println(TerminalText.text(line)));
        out.flush();
    }

    private void jobsByDay(List<WorkDay> days, List<String> lines) {
        int left = JOBS_SHOWN;
        for (WorkDay day : days) {
            if (left > 0) {
                lines.add("");
                lines.add("== " + WorkDay.text(day.slot().day()) + ", "
                        + day.slot().machine() + " ==");
                day.cards().stream().limit(left).forEach(card -> job(card, lines));
                left -= day.cards().size();
            }
        }
    }

    private String shortfall() {
        Plan plan = planned.plan();
        List<String> parts = new ArrayList<>();
        if (!plan.shortfall().isEmpty()) {
            parts.add(Notation.count(plan.shortfall().size(), "order"));
        }
        if (!plan.offWeight().isEmpty()) {
            parts.add(Notation.count(plan.offWeight().size(), "order") + " outside the weight tolerance");
        }
        return parts.isEmpty() ? "none" : String.join("; ", parts);
    }

    private static void days(List<WorkDay> days, List<String> lines) {
        if (!days.isEmpty()) {
            lines.add("");
        }
        days.stream()
                .limit(JOBS_SHOWN)
                .forEach(day -> lines.add(
                        WorkDay.text(day.slot().day()) + "  " + day.slot().machine() + ": "
                                + Notation.count(day.cards().size(), "job") + ", " + day.load()
                                + (day.late() ? ", with late pieces" : "")));
        if (days.size() > JOBS_SHOWN) {
            lines.add("… and so on, until "
                    + WorkDay.text(days.get(days.size() - 1).slot().day()) + ".");
        }
    }

    private void job(JobCard card, List<String> lines) {
        Layout layout = card.layout();
        String marks = Notation.marks(layout.stock());
        Job job = layout.job();
        FirstCut firstCut = job.firstCut();
        lines.add("");
        lines.add(job.id() + "  " + job.repeat() + " × " + job.stock() + " (" + notation.shape(layout.whole()) + ")"
                + Notation.after(marks) + Notation.after(card.defects())
                + (firstCut == null ? "" : ", strips " + firstCut.text())
                + card.ownTrims() + (card.hold().isEmpty() ? "" : "  [" + card.hold() + "]"));
        if (!job.pieces().isEmpty()) {
            lines.add("    " + pieces(job.pieces()));
        }
        strips(job.strips(), "    ", lines);
        String offcuts = layout.offcuts().entrySet().stream()
                .map(offcut -> offcut.getValue().count() + " × ("
                        + notation.shape(offcut.getValue().shape())
                        + Notation.after(notation.defects(offcut.getValue().defects())) + ") as " + offcut.getKey())
                .collect(Collectors.joining(", "));
        if (!offcuts.isEmpty()) {
            lines.add("    offcuts: " + offcuts);
        }
    }

    private void strips(List<Strip> strips, String indent, List<String> lines) {
        for (Strip strip : strips) {
            lines.add((indent + Notation.count(strip.count(), "strip") + " of " + notation.dimension(strip.size())
                            + ": " + pieces(strip.pieces()))
                    .stripTrailing());
            for (Block block : strip.blocks()) {
                lines.add(indent + "  " + Notation.count(block.count(), "block") + " of "
                        + notation.dimension(block.size()) + ":");
                strips(block.strips(), indent + "    ", lines);
            }
        }
    }

    private String pieces(List<Piece> pieces) {
        return pieces.stream()
                .map(piece -> {
                    Order order = planned.order(piece.order());
                    return (piece.skip().signum() == 0 ? "" : "skip " + notation.dimension(piece.skip()) + ", ")
                            + piece.count() + " × " + Notation.name(order) + " (" + notation.shape(order.shape())
                            + notation.lying(order, piece.rotated()) + ")";
                })
                .collect(Collectors.joining(", "));
    }

    private String stockUsed() {
        List<String> used = planned.stockUsed();
        String named = used.stream().limit(STOCK_LINES_SHOWN).collect(Collectors.joining(", "));
        int more = used.size() - STOCK_LINES_SHOWN;
        return used.isEmpty() ? "none" : named + (more > 0 ? " and " + more + " more lines" : "");
    }
}
