package dev.recut.ops.report;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.util.Map;

/** Renders the templates of {@code src/main/jte}, which the build compiles. They escape each value for its place. */
public final class Templates {
    private static final TemplateEngine ENGINE = TemplateEngine.createPrecompiled(ContentType.Html);

    private Templates() {}

    /** Characters that would change the direction of the page's text become U+FFFD, as do control characters. */
    public static String render(String template, Map<String, Object> parameters) {
        var output = new StringOutput();
        ENGINE.render(template + ".jte", parameters, output);
        char[] page = output.toString().toCharArray();
        for (int index = 0; index < page.length; index++) {
            if (page[index] != '\n' && TerminalText.steers(page[index])) {
                page[index] = '\uFFFD';
            }
        }
        return new String(page);
    }
}
