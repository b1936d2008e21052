package dev.recut.ops.web.console.page;

import dev.recut.ingest.importer.RowNames;
import dev.recut.ingest.value.Numbers;
import dev.recut.model.Kind;
import dev.recut.model.Rules;
import dev.recut.model.Stock;
import dev.recut.model.json.ProblemJson;
import dev.recut.ops.readmodel.ReadModel;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The values with which the stock form books a line of a purchase. */
public final class PurchaseForm {
    private PurchaseForm() {}

    /** Those that the stock has in any delivery: its dimensions and trims. */
    public static Map<String, String> fixed(Stock stock, Rules rules) {
        Map<String, String> values = new TreeMap<>();
        ProblemJson.write(stock).properties().forEach(field -> {
            if (field.getKey().equals("trims")) {
                field.getValue()
                        .properties()
                        .forEach(edge -> values.put(
                                "trims." + edge.getKey(),
                                Numbers.unmistakable(edge.getValue().decimalValue())));
            } else if (Set.of("size", "length", "width", "thickness").contains(field.getKey())) {
                values.put(field.getKey(), Numbers.unmistakable(field.getValue().decimalValue()));
            }
        });

        if (rules.kind() == Kind.SHEETER) {
            values.remove("length");
        }
        return values;
    }

    /** A delivery joins the stock of its name, but each roll needs a name of its own. */
    public static String name(Stock stock, Rules rules, ReadModel model) {
        Set<String> held = rules.kind() == Kind.SHEETER
                ? model.ask(rules.id(), book -> Set.copyOf(book.state().stock().keySet()))
                        .orElse(Set.of())
                : Set.of();
        return held.contains(stock.id()) ? new RowNames(held).numbered(RowNames.withoutNumber(stock.id())) : stock.id();
    }

    /** The id of its dialog, which stays while other lines come and go. */
    public static String dialog(String material, Stock stock) {
        return "buy-"
                + RowNames.digest(
                        Arrays.asList(
                                        material.length(),
                                        material,
                                        stock.id(),
                                        stock.shape().width(),
                                        stock.grade())
                                .toString(),
                        12);
    }
}
