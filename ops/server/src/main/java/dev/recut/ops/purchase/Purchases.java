package dev.recut.ops.purchase;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.model.Decimals;
import dev.recut.model.Kind;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Shortfall;
import dev.recut.model.Stock;
import dev.recut.model.definition.Defined;
import dev.recut.model.definition.Defined.Stated;
import dev.recut.model.json.Binder;
import dev.recut.ops.report.Csv;
import dev.recut.ops.report.Notation;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest further stock that was found to end a material's shortfall.
 *
 * @param unmet the orders that would still be short
 */
public record Purchases(Rules rules, List<Line> lines, List<Shortfall> unmet) {
    /**
     * Stock to buy.
     *
     * @param stock at its last price; a sheeter's roll has the length that is needed
     * @param neededBy null if no order that it is for has a date
     */
    public record Line(Stock stock, long quantity, @Nullable LocalDate neededBy) {}

    /**
     * A line as programs get it.
     *
     * @param neededBy null if its orders have no date
     * @param cost of all, at the last price
     * @param grade the one to buy, if orders ask for it
     */
    @Defined
    public record Purchase(
            String material,
            String stock,
            long quantity,
            @Stated @Nullable LocalDate neededBy,
            @Stated @Nullable BigDecimal cost,
            Shape shape,
            @Nullable String grade) {}

    public String material() {
        return rules.id();
    }

    public boolean isEmpty() {
        return lines.isEmpty() && unmet.isEmpty();
    }

    /** Of the whole line; null if its stock has no price. */
    public @Nullable BigDecimal cost(Line line) {
        BigDecimal price = line.stock.cost();
        BigDecimal each = rules.kind() == Kind.SHEETER ? rules.kind().measure(line.stock.shape()) : BigDecimal.ONE;
        return price == null ? null : Decimals.normal(price.multiply(each).multiply(BigDecimal.valueOf(line.quantity)));
    }

    public List<ObjectNode> toJson() {
        return lines.stream()
                .map(line -> Binder.PLAIN.write(new Purchase(
                        material(),
                        line.stock.id(),
                        line.quantity,
                        line.neededBy,
                        cost(line),
                        line.stock.shape(),
                        line.stock.grade())))
                .toList();
    }

    /** A sentence for each line and each order that stays short. */
    public List<String> sentences() {
        var notation = new Notation(rules);
        List<String> sentences = new ArrayList<>();
        for (Line line : lines) {
            BigDecimal cost = cost(line);
            sentences.add("To buy for " + material() + ": " + line.quantity + " × " + line.stock.id() + " ("
                    + notation.shape(line.stock.shape()) + " " + rules.unit()
                    + (line.stock.grade() == null ? "" : ", grade " + line.stock.grade()) + ")"
                    + (cost == null ? "" : ", costing " + Notation.cost(cost.doubleValue()))
                    + (line.neededBy == null ? "" : ", needed by " + line.neededBy) + ".");
        }
        unmet.forEach(order -> sentences.add(
                "No purchase for " + material() + " helps order " + order.order() + ": " + order.reason() + "."));
        return sentences;
    }

    public static String csv(List<Purchases> all) throws IOException {
        CSVPrinter csv = Csv.printer();
        csv.printRecord("material", "stock", "quantity", "neededBy", "dimensions", "unit", "cost", "grade");
        for (Purchases purchases : all) {
            for (Line line : purchases.lines) {
                BigDecimal cost = purchases.cost(line);
                csv.printRecord(
                        Csv.text(purchases.material()),
                        Csv.text(line.stock.id()),
                        line.quantity,
                        Objects.toString(line.neededBy, ""),
                        new Notation(purchases.rules).shape(line.stock.shape()),
                        Csv.text(purchases.rules.unit()),
                        cost == null ? "" : Decimals.text(cost),
                        Csv.text(line.stock.grade()));
            }
        }
        return csv.getOut().toString();
    }
}
