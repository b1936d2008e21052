package dev.recut.ops.web.console.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;

/** The addresses of pages. */
public final class Links {
    public static final String SENDINGS = "/sendings";

    private Links() {}

    public static String material(String id) {
        return "/materials/" + encode(id);
    }

    public static String machine(String id) {
        return "/machines/" + encode(id);
    }

    public static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }
}
