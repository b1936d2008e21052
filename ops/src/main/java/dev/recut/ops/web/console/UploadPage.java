package dev.recut.ops.web.console;

import dev.recut.ops.report.Html;
import dev.recut.ops.web.console.Frame.Page;
import java.util.List;

/** The form that uploads tables. */
final class UploadPage {

    private UploadPage() {}

    static Page of(List<String> materials, List<String> sources, List<String> mappings, Query query) {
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
                Forms.input("rule", "Further rules", "minOffcut=300x100", false),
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
                        <label>Source<input name="source" list="sources" placeholder="such as erp" autocomplete="off"></label>{}
                        <label class="wide check"><input type="checkbox" name="sync">A full export: cancel or withdraw what it leaves out. \
                        With a source, only what that has sent</label>
                        <label>Mapping<input name="mapping" list="mappings" placeholder="none" autocomplete="off"></label>
                        </div><datalist id="materials">{}</datalist><datalist id="sources">{}</datalist><datalist id="mappings">{}</datalist>
                        <details><summary>Reading and rules</summary><div class="fields">{}</div><div class="fields">\
                        <label>Save the reading as<input name="save-mapping" placeholder="a name" autocomplete="off" data-no-preview></label>\
                        <button type="button" data-post="/console/mapping">Save the mapping</button></div></details>
                        <footer><button>Preview</button></footer></section>
                        <section class="panel"><header><h2>Preview</h2></header><div class="reply" role="status">{}</div></section></form>""",
                        query.text(PostedForm.MATERIAL),
                        Forms.input("delivery", "Delivery reference", "if the stock is a delivery", false),
                        Forms.select(
                                "quantities",
                                "Quantities are",
                                List.of("=Totals", "remaining=Remaining to cut", "remake=Remakes")),
                        choices(materials),
                        choices(sources),
                        choices(mappings),
                        options,
                        Frame.empty("Choose a file to see how it is read and what it would change.")));
    }

    private static Html choices(List<String> values) {
        return Html.join(values.stream().map(value -> Html.of("<option value=\"{}\"></option>", value)));
    }
}
