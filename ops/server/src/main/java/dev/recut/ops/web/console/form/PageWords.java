package dev.recut.ops.web.console.form;

import dev.recut.model.Fault;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Puts a message for programs and the command line into a page's words: its fields and buttons, and no option or event. */
public final class PageWords {
    private static final Map<String, String> PHRASES = Map.of(
            "send StockAmended",
            "press Edit beside it",
            "with StockAmended",
            "with Edit beside it",
            "send StockArrived",
            "press Arrived for it under Purchases",
            "with StockReceived",
            "with Book stock",
            "Send MaterialDefined",
            "Define it",
            "no MachineSet has defined",
            "nobody has added",
            "Give the eventId of an accepted JobCompleted",
            "Load the page again",
            "send it again under a new eventId",
            "save it again",
            "the material's rule `machines` does not name it",
            "it is not ticked in the material's rules");

    /** Options that a choice of another field stands for. */
    private static final Map<String, String> QUANTITIES = Map.of("remaining", "Remaining to cut", "remake", "Remakes");

    private static final Map<String, String> CHOICES = Map.of(
            "point",
            "Point",
            "comma",
            "Comma",
            "dmy",
            "Day first",
            "mdy",
            "Month first",
            "linear",
            "Linear",
            "panel",
            "Panel");

    /** What stands in quotes is the user's own text, and stays. */
    private static final Pattern FOREIGN = Pattern.compile("\"[^\"]*\"|(?<phrase>" + String.join("|", PHRASES.keySet())
            + ")|(?<verb>\\b[Gg]ive )?(?<![\\w-])--(?<option>[a-z][a-z-]*)(?: (?<value>\"[^\"]*\"|(?:mm|in(?= or|\\.)|"
            + String.join("|", CHOICES.keySet()) + ")\\b|[\\w.]*[=\\d](?:[\\w=]|\\.\\w)*))?"
            + "|(?<![\\w.])(?<path>(?:rules|order|stock|machine|halfCut|offcuts|trims|maxStock)(?:\\.\\w+)+(?=:| has| is)"
            + "|[a-z]+(?:[A-Z][a-z]+)+(?![\\w=]|\\.\\w))");

    private PageWords() {}

    public static String of(String message) {
        return FOREIGN.matcher(message).replaceAll(found -> Matcher.quoteReplacement(words(found)));
    }

    /** The fault with its field's label as its place, if it is in a field. */
    static Reply.Complaint of(Fault fault) {
        Optional<FormField> field = FormField.within(fault.field().replaceFirst("^(?:rule |--)", ""))
                .filter(found ->
                        !fault.field().contains(", ") && !fault.field().matches(".*\\.(?:csv|tsv|txt|xlsx|json)"));
        return new Reply.Complaint(
                field.map(FormField::name).orElse(""),
                field.map(FormField::label).orElse(fault.field()),
                of(fault.message()));
    }

    private static String words(MatchResult found) {
        String verb = found.group(2);
        String option = found.group(3);
        if (found.group(1) != null) {
            return PHRASES.getOrDefault(found.group(1), found.group());
        } else if (option != null) {
            String advice = option(option, found.group(4), verb != null);
            return verb != null && verb.startsWith("G") ? capital(advice) : advice;
        }
        return Optional.ofNullable(found.group(5))
                .flatMap(FormField::within)
                .map(field -> found.start() == 0 ? field.label() : field.words())
                .orElse(found.group());
    }

    private static String option(String name, @Nullable String value, boolean advised) {
        FormField field =
                FormField.of(name.equals("rules") ? "rule" : QUANTITIES.containsKey(name) ? "quantities" : name);
        String label = "“" + field.label() + "”";
        String setting = value == null ? QUANTITIES.get(name) : CHOICES.getOrDefault(value, value);
        if (setting != null) {
            return advised ? "set " + label + " to " + setting : label + " set to " + setting;
        }
        return !advised ? label : (field.sort() == FormField.Sort.BOX ? "tick " : "fill in ") + label;
    }

    private static String capital(String text) {
        return Character.toUpperCase(text.charAt(0)) + text.substring(1);
    }
}
