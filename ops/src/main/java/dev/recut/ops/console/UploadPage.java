package dev.recut.ops.console;

import dev.recut.ingest.Import;
import dev.recut.ingest.Intent;
import dev.recut.ingest.Reconciliation;
import dev.recut.ingest.Role;
import dev.recut.ingest.RuleChanges;
import dev.recut.ingest.Source;
import dev.recut.ingest.TableOptions;
import dev.recut.ingest.value.DateOrder;
import dev.recut.ingest.value.DecimalMark;
import dev.recut.ledger.Event;
import dev.recut.model.Fault;
import dev.recut.model.InvalidInputException;
import dev.recut.ops.client.Lists;
import dev.recut.ops.console.Frame.Page;
import dev.recut.ops.print.ChangeText;
import dev.recut.ops.print.Html;
import dev.recut.ops.print.Notation;
import dev.recut.stream.Cluster;
import io.javalin.http.Context;
import io.javalin.http.UploadedFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Uploading tables: the form, the preview of what they would change, and reading them. */
final class UploadPage {
    private static final int CHANGES_SHOWN = 200;

    private UploadPage() {}

    static Page of(List<String> materials, Query query) {
        Html options = Html.join(List.of(
                Forms.select(
                        "kind",
                        "Kind",
                        List.of(
                                "=From the columns",
                                "linear=Linear",
                                "panel=Panel",
                                "plate=Plate",
                                "coil=Coil",
                                "sheeter=Sheeter")),
                Forms.input("unit", "Unit", "mm", false),
                Forms.input("kerf", "Kerf", "unchanged", false),
                Forms.input("trim", "Trim", "unchanged", false),
                Forms.select(
                        "decimal",
                        "Decimal mark",
                        List.of("=From the file", "point=Point: 1,200.5", "comma=Comma: 1.200,5")),
                Forms.select("dates", "Dates", List.of("=From the file", "dmy=Day first", "mdy=Month first")),
                Forms.input("column", "Columns", "length=Lengde; id=Del", false),
                Forms.input("encoding", "Encoding", "from the file", false),
                Forms.input("orders-sheet", "Orders sheet", "", false),
                Forms.input("stock-sheet", "Stock sheet", "", false))
                .stream());
        return new Page(
                "Upload",
                Html.of(
                        "<header class=\"heading\" id=\"heading\"><h1>Upload a table</h1><span class=\"muted\">CSV, TSV, xlsx or JSON. Nothing changes until you send it.</span></header>"),
                Html.of(
                        """
                        <form class="columns upload" id="upload" method="post" action="/console/preview" enctype="multipart/form-data" data-preview>
                        <section class="panel"><div class="fields">
                        <label class="wide">Orders<input type="file" name="orders"></label>
                        <label class="wide">Stock<input type="file" name="stock"></label>
                        <label>Material<input name="material" value="{}" list="materials" placeholder="from the file" autocomplete="off"></label>{}
                        <label class="wide check"><input type="checkbox" name="sync">A full export: cancel or withdraw what it leaves out</label>
                        </div><datalist id="materials">{}</datalist>
                        <details><summary>Reading and rules</summary><div class="fields">{}</div></details>
                        <footer><button>Preview</button></footer></section>
                        <section class="panel"><header><h2>Preview</h2></header><div class="reply" role="status">{}</div></section></form>""",
                        query.text(Forms.MATERIAL),
                        Forms.input("delivery", "Delivery reference", "if the stock is a delivery", false),
                        Html.join(materials.stream().map(id -> Html.of("<option value=\"{}\"></option>", id))),
                        options,
                        Frame.empty("Choose a file to see how it is read and what it would change.")));
    }

    static Reconciliation read(Context request, Cluster cluster) throws IOException {
        var form = new Query(request.formParamMap());
        Map<String, String> rules = new LinkedHashMap<>();
        List.of("kind", "unit", "kerf", "trim").forEach(name -> putIfGiven(rules, name, form.text(name)));
        Map<Role, String> sheets = new EnumMap<>(Role.class);
        Arrays.stream(Role.values()).forEach(role -> putIfGiven(sheets, role, form.text(role.text() + "-sheet")));
        var table = new TableOptions(
                Arrays.stream(form.text("column").split(";", -1))
                        .filter(each -> !each.isBlank())
                        .toList(),
                Map.of("point", DecimalMark.POINT, "comma", DecimalMark.COMMA).get(form.text("decimal")),
                Map.of("dmy", DateOrder.DMY, "mdy", DateOrder.MDY).get(form.text("dates")),
                encoding(form.text("encoding")),
                sheets);
        var lists = new Import(
                file(request, Role.ORDERS),
                file(request, Role.STOCK),
                table,
                RuleChanges.of(null, rules),
                given(form.text(Forms.MATERIAL)));
        if (lists.orders() == null && lists.stock() == null) {
            throw new InvalidInputException(List.of(new Fault("", "Choose a file of orders or of stock.")));
        }
        Intent intent = Intent.of(lists, !form.text("sync").isEmpty(), given(form.text("delivery")));
        return Lists.compare(cluster, planner -> Reconciliation.of(lists, intent, planner));
    }

    static Html preview(Reconciliation reconciliation) {
        List<Event> events = reconciliation.events();
        Html notes = Html.of(
                "<ul class=\"plain muted\">{}</ul>",
                Html.join(reconciliation.notes().stream().map(note -> Html.of("<li>{}</li>", note))));
        if (events.isEmpty()) {
            return Html.of(
                    "{}{}",
                    Frame.notice("good", "The planner already agrees with this. There is nothing to send."),
                    notes);
        }
        Html rows = Html.join(events.stream()
                .limit(CHANGES_SHOWN)
                .map(event -> Html.of(
                        "<tr><td class=\"name\"><bdi>{}</bdi></td><td>{}</td><td class=\"name\"><strong><bdi>{}</bdi></strong></td><td class=\"name\">{}</td></tr>",
                        event.material(),
                        ChangeText.words(event.type()),
                        event.change().subject(),
                        ChangeText.details(event))));
        return Html.of(
                "{}<p class=\"send\"><button class=\"primary\" formaction=\"/console/upload\">Send</button>{}</p>{}{}",
                notes,
                ChangeText.tally(events),
                Frame.table(List.of("Material", "Change", "Of", "Details"), rows),
                Frame.empty("And " + Notation.count((long) events.size() - CHANGES_SHOWN, "more change") + ".")
                        .when(events.size() > CHANGES_SHOWN));
    }

    private static @Nullable Source file(Context request, Role role) throws IOException {
        UploadedFile file = request.uploadedFile(role.text());
        if (file == null || file.filename().isEmpty()) {
            return null;
        }
        try (InputStream content = file.content()) {
            return Source.read(file.filename(), content);
        }
    }

    private static @Nullable Charset encoding(String name) {
        try {
            return name.isEmpty() ? null : Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            throw new InvalidInputException(List.of(
                    new Fault("Encoding", Fault.quote(name) + " is not known. Write one such as windows-1250.")));
        }
    }

    private static @Nullable String given(String text) {
        return text.isEmpty() ? null : text;
    }

    private static <K> void putIfGiven(Map<K, String> map, K key, String value) {
        if (!value.isEmpty()) {
            map.put(key, value);
        }
    }
}
