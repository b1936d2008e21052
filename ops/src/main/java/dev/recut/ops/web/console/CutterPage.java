package dev.recut.ops.web.console;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.ledger.book.Snapshot;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.entry.DetailedJob;
import dev.recut.model.Job;
import dev.recut.model.Moment;
import dev.recut.model.Order;
import dev.recut.model.Problem;
import dev.recut.model.check.Layout;
import dev.recut.model.json.Json;
import dev.recut.ops.readmodel.ReportedCut;
import dev.recut.ops.report.Html;
import dev.recut.ops.report.JobCard;
import dev.recut.ops.report.Notation;
import dev.recut.ops.report.VerifiedPlan;
import dev.recut.ops.web.console.Frame.Page;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The view at the saw: one cutter's claims, and the jobs that are next. */
final class CutterPage {
    static final String SPOILED = "spoiled:";

    private static final int JOBS_PER_PAGE = 6;
    private static final int REPORTS_PER_PAGE = 3;

    private final Snapshot snapshot;
    private final Problem problem;
    private final List<ReportedCut> reports;
    private final Query query;
    private final String cutter;

    private CutterPage(Snapshot snapshot, Problem problem, List<ReportedCut> reports, Query query) {
        this.reports = reports;
        this.snapshot = snapshot;
        this.problem = problem;
        this.query = query;
        this.cutter = query.text("cutter");
    }

    /** What a form that claims the job is drawn from. */
    static ObjectNode state(Job job) {
        return Json.object().put("repeatsOpen", job.repeat());
    }

    /** What a form that reports on the claim is drawn from. */
    static ObjectNode state(Claim claim) {
        return Json.object().put("repeatsLeft", claim.remaining());
    }

    static Page of(Snapshot snapshot, List<ReportedCut> reports, Query query) {
        Problem problem = snapshot.problem();
        return problem == null
                ? MaterialPage.undefined(snapshot, "Cutter")
                : new CutterPage(snapshot, problem, reports, query).page();
    }

    private Page page() {
        Html who = Html.of("""
                <form class="who" id="who"><label>Cutter<input name="cutter" value="{}" required maxlength="100" \
                placeholder="Your name or machine"></label><button class="{}">{}</button></form>""", cutter, cutter.isEmpty() ? "primary" : "", cutter.isEmpty() ? "Start" : "Change");
        List<Claim> own = snapshot.claims().stream()
                .filter(claim -> claim.cutter().equals(cutter))
                .toList();
        List<Claim> others = snapshot.claims().stream()
                .filter(claim -> !claim.cutter().equals(cutter))
                .toList();
        return new Page(
                snapshot.material() + " · Cutter",
                Html.of(
                        "{}<div class=\"floor\" id=\"floor\">{}{}{}{}{}</div>",
                        MaterialStatus.heading(snapshot, "Cutter", Html.NONE),
                        who,
                        Frame.panel(
                                        "claims",
                                        "Yours to cut",
                                        JobCard.LEGEND,
                                        query.paged(
                                                "claims",
                                                own,
                                                JOBS_PER_PAGE,
                                                shown ->
                                                        Html.join(shown.stream().map(this::claim))))
                                .when(!own.isEmpty()),
                        reported(),
                        nextJobs(),
                        others(others).when(!others.isEmpty())),
                Html.NONE);
    }

    private Html nextJobs() {
        Html cards = MaterialPage.cards(
                VerifiedPlan.of(problem, snapshot.plan()),
                query,
                JOBS_PER_PAGE,
                this::arrival,
                layout -> claimForm(layout).when(!cutter.isEmpty()));
        return Frame.panel(
                "jobs",
                "Next jobs",
                Html.of(
                        "<span class=\"muted\">{}</span>",
                        cutter.isEmpty() ? "Give your name to claim one." : "Claim a job before you cut it."),
                snapshot.plan().jobs().isEmpty() ? Frame.empty(MaterialPage.whyNoJobs(snapshot, problem)) : cards);
    }

    private Html arrival(Layout layout) {
        Moment arrival = layout.stock().availableAt();
        return arrival != null && arrival.instant(problem.material().timeZone()).isAfter(Instant.now())
                ? Frame.badge(
                        "warn",
                        "Stock arrives " + arrival.day(problem.material().timeZone()))
                : Html.NONE;
    }

    private Html claimForm(Layout layout) {
        return Html.of(
                "<form class=\"work\" method=\"post\" action=\"/console/claim\">{}{}{}{}<button class=\"primary\">Claim</button></form>",
                PostedForm.hidden(snapshot.material(), state(layout.job())),
                Frame.hidden("job", layout.job().id()),
                Frame.hidden("cutter", cutter),
                repeats("Repeats", layout.job().repeat(), true));
    }

    private Html claim(Claim claim) {
        DetailedJob granted = claim.cutting();
        Map<String, Order> orders = granted.ordersById();
        Layout left =
                Layout.of(granted.rules(), granted.stock(), granted.job().withRepeat(claim.remaining()), orders::get);
        Html cancelled = Frame.notice(
                        "bad",
                        "Cancelled: " + String.join(", ", claim.cancelledOrders())
                                + ". These pieces are no longer wanted. Release what you have not cut.")
                .when(!claim.cancelledOrders().isEmpty());
        Html spoiled = Html.join(granted.orders().stream()
                .map(order -> Html.of(
                        "<label><bdi>{}</bdi><input type=\"number\" name=\"{}\" min=\"0\" placeholder=\"0\"></label>",
                        Notation.name(order),
                        SPOILED + order.id())));
        Html form = Html.of(
                """
                <form class="work" data-key="{}" method="post" action="/console/complete">{}{}\
                <details><summary>Spoiled pieces</summary><div class="fields">{}</div></details>{}\
                <button class="primary">Complete</button>\
                <button formaction="/console/release" formnovalidate data-confirm="Hand back what is left, uncut?">Release</button></form>""",
                claim.remaining(),
                PostedForm.hidden(snapshot.material(), state(claim)),
                Frame.hidden("claim", claim.id()),
                spoiled,
                repeats("Repeats cut", claim.remaining(), claim.completed() == 0));
        Html progress = Frame.badge("good", claim.completed() == 0 ? "Granted" : claim.completed() + " done");
        return Html.of(
                "<div class=\"claim\" data-key=\"{}\">{}{}</div>",
                claim.id(),
                cancelled,
                new JobCard(granted.rules(), left, id -> Objects.requireNonNull(orders.get(id))).html(progress, form));
    }

    private Html others(List<Claim> claims) {
        return Frame.panel(
                "others",
                "Claimed by others",
                Html.NONE,
                query.paged(
                        "others",
                        claims,
                        50,
                        shown -> Frame.table(
                                List.of("Cutter", "Job", "#Repeats left", "Since"),
                                Html.join(shown.stream()
                                        .map(claim -> Html.of(
                                                "<tr><td class=\"name\"><a href=\"?cutter={}\"><bdi>{}</bdi></a></td><td>{}</td><td class=\"number\">{}</td><td>{}</td></tr>",
                                                Frame.encode(claim.cutter()),
                                                claim.cutter(),
                                                claim.cutting().job().id(),
                                                claim.remaining(),
                                                Frame.time(Instant.ofEpochMilli(claim.grantedAt()))))))));
    }

    /** This cutter's latest reports, or before a name is given, everyone's. */
    private Html reported() {
        List<ReportedCut> latest = new ArrayList<>(reports.stream()
                .filter(report -> cutter.isEmpty() || report.cutter().equals(cutter))
                .toList());
        Collections.reverse(latest);
        Html list = query.paged(
                "reported",
                latest,
                REPORTS_PER_PAGE,
                shown -> Frame.table(
                        List.of("Time", "Cutter", "Job", "#Repeats", ""),
                        Html.join(shown.stream().map(this::report))));
        return Frame.panel("reported", "Booked as cut", Html.NONE, list).when(!latest.isEmpty());
    }

    private Html report(ReportedCut report) {
        Html form = Html.of(
                """
                <form class="work" method="post" action="/console/reverse">{}{}\
                <button data-confirm="Take back {} of {}? They will be claimed and uncut again, and their offcuts gone.">Take back</button></form>""",
                PostedForm.hidden(snapshot.material(), null),
                Frame.hidden("report", report.id()),
                Notation.count(report.repeats(), "repeat"),
                report.job());
        return Html.of(
                "<tr data-key=\"{}\"><td>{}</td><td class=\"name\"><bdi>{}</bdi></td><td>{}</td><td class=\"number\">{}{}</td><td class=\"number\">{}</td></tr>",
                report.id(),
                Frame.time(report.at()),
                report.cutter(),
                report.job(),
                report.repeats(),
                report.spoiled() == 0 ? "" : ", " + report.spoiled() + " spoiled",
                report.reversed() ? Frame.badge("", "Taken back") : form);
    }

    /** Once part of a claim is reported, the count must be typed, so that a stray tap cannot book the rest. */
    private static Html repeats(String label, long most, boolean filled) {
        return most == 1 && filled
                ? Frame.hidden("repeat", "1")
                : Html.of(
                        "<label class=\"inline\">{}<input type=\"number\" name=\"repeat\" min=\"1\" max=\"{}\" value=\"{}\" required></label>",
                        label,
                        most,
                        filled ? most : "");
    }
}
