package dev.recut.ops.web.console;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.ledger.book.Snapshot;
import dev.recut.ledger.entry.OrderLine;
import dev.recut.model.Decimals;
import dev.recut.model.Demand;
import dev.recut.model.Kind;
import dev.recut.model.Order;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Shortfall;
import dev.recut.model.Stock;
import dev.recut.ops.report.Html;
import dev.recut.ops.report.Notation;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A material's orders with their progress, and its stock with the offcuts. */
final class BookPanels {
    private static final int PAGE = 25;

    private final Snapshot snapshot;
    private final Problem problem;
    private final Rules rules;
    private final Query query;
    private final Notation notation;
    private final Map<String, Shortfall> shortfall = new HashMap<>();
    private final Map<String, Long> daysLate = new HashMap<>();
    private final Map<String, Long> planned = new HashMap<>();

    BookPanels(Snapshot snapshot, Problem problem, Query query) {
        this.snapshot = snapshot;
        this.problem = problem;
        this.rules = problem.material();
        this.query = query;
        this.notation = new Notation(rules);
        snapshot.plan().shortfall().forEach(missing -> shortfall.put(missing.order(), missing));
        snapshot.late().forEach(late -> daysLate.put(late.order(), late.days()));
        snapshot.plan().jobs().forEach(job -> planned.merge(job.stock(), job.repeat(), Long::sum));
    }

    /** Those in trouble come first, once the plan has settled. */
    Html orders() {
        String sought = query.text("find").toLowerCase(Locale.ROOT);
        List<OrderLine> lines = snapshot.orders().stream()
                .filter(line ->
                        Notation.name(line.order()).toLowerCase(Locale.ROOT).contains(sought))
                .sorted(Comparator.comparing(line -> line.explained() == null
                        && !daysLate.containsKey(line.order().id())))
                .toList();
        Html search = Html.of("""
                        <form class="search" id="search" action="#orders"><input type="search" name="find" value="{}" \
                        placeholder="Find an order" aria-label="Find an order"></form>""", query.text("find")).when(snapshot.orders().size() > PAGE || !sought.isEmpty());
        Html list = query.paged(
                "orders",
                lines,
                PAGE,
                shown -> Frame.table(
                        List.of("Order", "Due", "#Cut", ""),
                        Html.join(shown.stream().map(this::order))));
        return Frame.panel(
                "orders",
                "Orders",
                Html.of("<button data-open=\"order-form\">Add an order</button>"),
                Html.of("{}{}", search, lines.isEmpty() ? Frame.empty("No open orders.") : list));
    }

    Html stock() {
        List<Stock> lines = problem.stock().stream()
                .sorted(Comparator.comparing(line -> line.parent() != null))
                .toList();
        Html list = query.paged(
                "stock",
                lines,
                PAGE,
                shown -> Frame.table(
                        List.of("Stock", "#Free", "#Planned", ""),
                        Html.join(shown.stream().map(this::stock))));
        return Frame.panel(
                "stock",
                "Stock and offcuts",
                Html.of("<button data-open=\"stock-form\">Book stock</button>"),
                lines.isEmpty() ? Frame.empty("The rack is empty.") : list);
    }

    private Html order(OrderLine line) {
        Order order = line.order();
        Demand demand = order.demand(rules);
        BigDecimal wanted = demand.least().signum() > 0 ? demand.least() : demand.most();
        Shortfall missing = shortfall.get(order.id());
        Long late = daysLate.get(order.id());
        String tally = rules.kind() == Kind.COIL && wanted.signum() > 0
                ? Notation.percent(line.cut().doubleValue() / wanted.doubleValue())
                : Decimals.text(line.cut()) + " of " + Decimals.text(wanted);
        return Html.of(
                """
                <tr data-key="{}"><td class="name"><strong><bdi>{}</bdi></strong><br><span class="muted">{}</span>{}{}</td>\
                <td>{}{}</td><td class="number">{}<br><progress max="{}" value="{}"></progress>{}</td><td class="number">{}</td></tr>""",
                order.id(),
                Notation.name(order),
                notation.pieces(order),
                Html.of(" {}", Frame.badge("bad", "Cancelled")).when(line.cancelled()),
                missing == null
                        ? Html.NONE
                        : Html.of(
                                "<br><span class=\"problem\">{} short: {}</span>",
                                notation.amount(missing.missing()),
                                missing.reason()),
                order.due() == null ? "–" : order.due().day(rules.timeZone()),
                late == null
                        ? Html.NONE
                        : Html.of("<br><span class=\"problem\">{} late</span>", Notation.count(late, "day")),
                tally,
                Decimals.text(wanted),
                Decimals.text(line.cut()),
                Html.of("<br><span class=\"muted\">{} claimed</span>", notation.amount(line.claimed()))
                        .when(line.claimed().signum() > 0),
                edit("order-form", Forms.values(line), order.id()).when(!line.cancelled()));
    }

    private Html stock(Stock line) {
        return Html.of(
                """
                <tr data-key="{}"><td class="name"><strong><bdi>{}</bdi></strong> {}<br><span class="muted">{}{}</span></td>\
                <td class="number">{}</td><td class="number">{}</td><td class="number">{}</td></tr>""",
                line.id(),
                line.id(),
                Frame.badge("good", "Offcut").when(line.parent() != null),
                notation.shape(line.shape()),
                line.availableAt() == null ? "" : ", from " + line.availableAt().day(rules.timeZone()),
                line.quantity() != null ? line.quantity() : rules.kind() == Kind.SHEETER ? "1 roll" : "unlimited",
                planned.getOrDefault(line.id(), 0L),
                edit("stock-form", Forms.values(line, rules), line.id()));
    }

    private static Html edit(String form, ObjectNode values, String id) {
        return Html.of(
                "<button class=\"quiet\" data-open=\"{}\" data-drawn=\"{}\" aria-label=\"Edit {}\">Edit</button>",
                form,
                Forms.drawn(values),
                id);
    }
}
