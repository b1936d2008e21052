package dev.recut.ops.report;

import gg.jte.Content;
import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.util.Map;

/** Renders the templates of {@code src/main/jte}, which the build compiles. They escape each value for its place. */
public final class Templates {
    private static final TemplateEngine ENGINE = TemplateEngine.createPrecompiled(ContentType.Html);

    private Templates() {}

    /** The fills that drawings refer to. A page has them once. */
    public static Content patterns() {
        return part("patterns", Map.of());
    }

    public static Content legend() {
        return part("legend", Map.of());
    }

    /** A job's layout, with the step of this number marked. */
    public static Content drawing(JobCard card, int step) {
        return part("drawing", Map.of("card", card, "step", step));
    }

    /** A job's layout under controls, which are SVG in the coordinates of its {@link Drawing}. */
    public static Content drawing(JobCard card, Content controls) {
        return part("drawing", Map.of("card", card, "controls", controls));
    }

    /** A job as a cut list has it, with more in its heading and below it. */
    public static Content jobCard(JobCard card, boolean withSequence, Content badge, Content footer) {
        return part("jobCard", Map.of("card", card, "withSequence", withSequence, "badge", badge, "footer", footer));
    }

    /** A template of this module within one of another, which is compiled apart from it. */
    private static Content part(String name, Map<String, Object> parameters) {
        return output -> ENGINE.render("report/" + name + ".jte", parameters, output);
    }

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
