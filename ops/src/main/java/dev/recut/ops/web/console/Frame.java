package dev.recut.ops.web.console;

import dev.recut.ops.report.Html;
import dev.recut.ops.report.JobCard;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** What all pages share: the document around them, and small parts. */
final class Frame {
    /**
     * A page's content.
     *
     * @param live is replaced as the journal moves on
     * @param still forms and dialogs, which are left alone
     */
    record Page(String title, Html live, Html still) {}

    private Frame() {}

    /** @param down the parts of the installation that are not working */
    static String document(Page page, String version, List<String> down) {
        Html warning = Html.of(
                "<p class=\"notice bad\" id=\"down\">Not working: {}. What you see may be out of date.</p>",
                String.join(", ", down));
        return Html.of("""
                        <!doctype html>
                        <html lang="en"><head><meta charset="utf-8">
                        <meta name="viewport" content="width=device-width, initial-scale=1">
                        <title>{} · Recut</title><link rel="icon" href="/assets/icon.svg">
                        <link rel="stylesheet" href="/assets/console.css"><link rel="stylesheet" href="/assets/job.css">
                        <script type="module" src="/assets/console.js"></script></head>
                        <body>{}<a class="skip" href="#main">Skip to content</a>
                        <header class="top"><a class="brand" href="/"><img src="/assets/icon.svg" alt="">Recut</a>
                        <nav aria-label="Main"><a href="/">Materials</a><a href="/upload">Upload</a><a href="/sendings">Sent lists</a>\
                        <a href="/rejections">Rejections</a></nav><span id="connection" role="status">Live</span></header>
                        <main id="main"><div id="live" data-version="{}">{}{}</div>{}</main>
                        <div id="answer" role="alert"></div></body></html>
                        """, page.title, JobCard.PATTERNS, version, warning.when(!down.isEmpty()), page.live, page.still)
                .toString();
    }

    static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }

    static String path(String material) {
        return "/materials/" + encode(material);
    }

    static Html time(Instant at) {
        Instant shown = at.truncatedTo(ChronoUnit.SECONDS);
        return Html.of("<time datetime=\"{}\">{}</time>", shown, shown);
    }

    /** A label in a capsule. The tone is good, warn, bad or empty. */
    static Html badge(String tone, String text) {
        return Html.of("<span class=\"badge {}\">{}</span>", tone, text);
    }

    static Html notice(String tone, String text) {
        return Html.of("<p class=\"notice {}\">{}</p>", tone, text);
    }

    static Html empty(String text) {
        return Html.of("<p class=\"empty\">{}</p>", text);
    }

    static Html hidden(String name, String value) {
        return Html.of("<input type=\"hidden\" name=\"{}\" value=\"{}\">", name, value);
    }

    static Html panel(String id, String title, Html action, Html content) {
        return Html.of(
                "<section class=\"panel\" id=\"{}\"><header><h2>{}</h2>{}</header>{}</section>",
                id,
                title,
                action,
                content);
    }

    /** A table in a box that scrolls sideways if it must. A heading that starts with # stands over numbers. */
    static Html table(List<String> headings, Html rows) {
        return Html.of(
                "<div class=\"scroll\"><table class=\"list\"><thead><tr>{}</tr></thead><tbody>{}</tbody></table></div>",
                Html.join(headings.stream()
                        .map(heading -> heading.startsWith("#")
                                ? Html.of("<th class=\"number\">{}</th>", heading.substring(1))
                                : Html.of("<th>{}</th>", heading))),
                rows);
    }
}
