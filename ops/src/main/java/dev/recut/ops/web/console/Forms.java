package dev.recut.ops.web.console;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.ledger.entry.OrderLine;
import dev.recut.ledger.fact.StoredJson;
import dev.recut.model.Kind;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.model.json.Json;
import dev.recut.model.json.ProblemJson;
import dev.recut.ops.report.Html;
import dev.recut.ops.report.Notation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The dialogs that change a book. Their fields have the names of the JSON fields. A button with
 * {@code data-drawn} opens one to amend those values, and the form posts them back as the state that it was drawn from.
 */
final class Forms {
    private static final String MATERIAL = PostedForm.MATERIAL;

    private static final List<String> KINDS = List.of(
            "panel=Panel: boards, glass, stone",
            "linear=Linear: bars, pipes, rolls",
            "plate=Plate: cut in thickness too",
            "coil=Coil: cut across, then slit",
            "sheeter=Sheeter: formats from a roll");

    private Forms() {}

    static Html newMaterial() {
        return dialog(
                "rules",
                "Define a material",
                "",
                List.of(
                        input(MATERIAL, "Name", "oak-18", true),
                        select("kind", "Kind", KINDS),
                        input("unit", "Unit", "mm", false)),
                ruleFields(true, true),
                Html.NONE);
    }

    static Html rules(Rules rules) {
        return dialog(
                "rules",
                "",
                "Rules",
                List.of(Frame.hidden(MATERIAL, rules.id())),
                ruleFields(rules.kind().hasOffcuts(), rules.kind() == Kind.SHEETER),
                Html.NONE);
    }

    private static List<Html> ruleFields(boolean offcuts, boolean sheets) {
        return List.of(
                input("kerf", "Kerf", "0", false),
                input("trim", "Trim at each edge", "0", false),
                input("minOffcut", "Smallest offcut to keep", "500, or 300x100", false)
                        .when(offcuts),
                input("setupCost", "Cost of a set-up", "0", false),
                input("maxPieces", "Most pieces in a strip", "any", false),
                input("minSheetLength", "Shortest sheet (sheeter)", "", false).when(sheets),
                input("maxSheetLength", "Longest sheet (sheeter)", "", false).when(sheets));
    }

    static Html order(Rules rules) {
        Kind kind = rules.kind();
        List<Html> main = new ArrayList<>(List.of(
                Frame.hidden(MATERIAL, rules.id()),
                input("id", "Order", "", true),
                input("label", "Label", "", false)));
        if (kind == Kind.COIL) {
            main.addAll(List.of(
                    dimension("width", "Width", rules),
                    dimension("minLength", "Shortest piece", rules),
                    dimension("maxLength", "Longest piece", rules),
                    input("minArea", "Least area (" + rules.unit() + "²)", "", true),
                    input("maxArea", "Most area (" + rules.unit() + "²)", "", true)));
        } else {
            main.addAll(sides(rules, true));
            main.add(input("quantity", "Quantity", "1", false));
        }
        main.add(input("due", "Due", "YYYY-MM-DD", false));
        boolean weighed = kind == Kind.LINEAR && rules.weightPerSize() != null;
        List<Html> further = List.of(
                input("minQuantity", "At least", "", false).when(kind != Kind.COIL),
                input("maxQuantity", "At most", "", false).when(kind != Kind.COIL),
                input("weight", "Weight, for a quantity", "", false).when(weighed),
                input("weightTolerance", "Weight tolerance", "5%", false).when(weighed),
                select("rotatable", "May be turned", List.of("=As the material says", "true=Yes", "false=No"))
                        .when(kind.hasRotation()),
                input("group", "Group", "", false),
                input("priority", "Priority", "1", false),
                input("revenue", "Revenue", "0", false));
        return dialog("order", "Add an order", "Amend the order", main, further, remove("cancel", "Cancel the order"));
    }

    static Html stock(Rules rules) {
        List<Html> main = new ArrayList<>(List.of(Frame.hidden(MATERIAL, rules.id()), input("id", "Name", "", true)));
        main.addAll(sides(rules, rules.kind() != Kind.SHEETER));
        main.add(input("quantity", "Quantity", "a number, or unlimited", true).when(rules.kind() != Kind.SHEETER));
        List<Html> further = List.of(
                input("cost", "Cost", "", false),
                input("newCost", "Cost when new", "", false),
                input("availableAt", "Arrives", "YYYY-MM-DD", false));
        return dialog(
                "stock",
                "Book a delivery",
                "Correct or count the stock",
                main,
                further,
                remove("withdraw", "Withdraw all"));
    }

    static ObjectNode values(Rules rules) {
        ObjectNode values = ProblemJson.write(rules);
        Shape smallest = rules.minOffcut();
        if (smallest != null) {
            var notation = new Notation(rules);
            values.put(
                    "minOffcut",
                    String.join(
                            " × ",
                            rules.kind().sides(smallest).stream()
                                    .map(notation::dimension)
                                    .toList()));
        }
        return values;
    }

    static ObjectNode values(OrderLine line) {
        return ProblemJson.write(line.order()).put("cut", line.cut()).put("claimed", line.claimed());
    }

    static ObjectNode values(Stock stock, Rules rules) {
        ObjectNode values = ProblemJson.write(stock);
        return stock.quantity() == null && rules.kind() != Kind.SHEETER ? values.put("quantity", "unlimited") : values;
    }

    /** The values as a button's {@code data-drawn}. */
    static String drawn(ObjectNode values) {
        return Json.text(StoredJson.tree(PostedForm.texts(values)));
    }

    static Html input(String name, String label, String hint, boolean required) {
        return Html.of(
                "<label>{}<input name=\"{}\" placeholder=\"{}\" autocomplete=\"off\"{}></label>",
                label,
                name,
                hint,
                required ? " required" : "");
    }

    /** @param options each as VALUE=TEXT */
    static Html select(String name, String label, List<String> options) {
        return Html.of(
                "<label>{}<select name=\"{}\">{}</select></label>",
                label,
                name,
                Html.join(options.stream()
                        .map(option -> option.split("=", 2))
                        .map(parts -> Html.of("<option value=\"{}\">{}</option>", parts[0], parts[1]))));
    }

    private static List<Html> sides(Rules rules, boolean lengthRequired) {
        if (rules.kind() == Kind.LINEAR) {
            return List.of(dimension("size", "Size", rules));
        }
        return List.of(
                input("length", "Length (" + rules.unit() + ")", lengthRequired ? "" : "endless", lengthRequired),
                dimension("width", "Width", rules),
                dimension("thickness", "Thickness", rules).when(rules.kind() == Kind.PLATE));
    }

    private static Html dimension(String name, String label, Rules rules) {
        return input(name, label + " (" + rules.unit() + ")", "", true);
    }

    private static Html remove(String action, String text) {
        return Html.of(
                "<button class=\"danger if-existing\" formaction=\"/console/{}\" formnovalidate data-confirm=\"{}?\">{}</button>",
                action,
                text,
                text);
    }

    private static Html dialog(
            String action, String adding, String amending, List<Html> main, List<Html> further, Html remove) {
        return Html.of(
                """
                <dialog id="{}-form"><form method="post" action="/console/{}">{}\
                <h2 class="if-new">{}</h2><h2 class="if-existing">{}</h2><div class="fields">{}</div>\
                <div class="reply" role="alert"></div><footer><button class="primary">Save</button>\
                <button type="button" data-close>Close</button>{}</footer></form></dialog>""",
                action,
                action,
                PostedForm.hidden("", null),
                adding,
                amending,
                Html.join(Stream.concat(main.stream(), further.stream())),
                remove);
    }
}
