package dev.recut.ops.web.console;

import dev.recut.ingest.sync.Sendings.Sending;
import dev.recut.ops.report.ChangeText;
import dev.recut.ops.report.Html;
import dev.recut.ops.web.console.Frame.Page;
import java.util.List;

/** The latest uploads and sends, and the page that undoes one. */
final class SendingsPage {
    static final String PATH = "/sendings";
    static final String SENDING = "sending";

    private static final int PAGE = 25;

    private SendingsPage() {}

    static Page of(List<Sending> sendings, Query query) {
        Html list = query.paged(
                "sendings",
                sendings,
                PAGE,
                shown -> Frame.table(
                        List.of("Time", "Materials", "Changes", "Name", ""),
                        Html.join(shown.stream().map(SendingsPage::row))));
        return new Page(
                "Sent lists",
                Html.of("""
                        <header class="heading" id="heading"><h1>Sent lists</h1><span class="muted">The latest 200 uploads and sends</span></header>\
                        <section class="panel" id="sendings">{}</section>""", sendings.isEmpty() ? Frame.empty("No list has been sent.") : list),
                Html.NONE);
    }

    static Page undo(String name, Html preview) {
        return new Page(
                "Undo",
                Html.of(
                        "<header class=\"heading\" id=\"heading\"><h1>Undo <bdi>{}</bdi></h1><span class=\"muted\">Nothing changes until you confirm it.</span></header>",
                        name),
                Html.of(
                        "<form class=\"panel\" id=\"undo\" method=\"post\" action=\"/console/undo\">{}<div class=\"reply\" role=\"status\">{}</div></form>",
                        Frame.hidden(SENDING, name),
                        preview));
    }

    private static Html row(Sending sending) {
        return Html.of(
                """
                <tr data-key="{}"><td>{}</td><td class="name"><bdi>{}</bdi></td><td class="name">{}</td><td class="muted">{}</td>\
                <td class="number">{} <a class="button" href="{}/{}">{}</a></td></tr>""",
                sending.name(),
                Frame.time(sending.at()),
                ChangeText.scope(sending),
                ChangeText.tally(sending.changes()),
                sending.name(),
                Frame.badge("", "Undone").when(sending.undone()),
                PATH,
                Frame.encode(sending.name()),
                sending.undone() ? "What is left" : "Undo…");
    }
}
