package dev.recut.ingest.importer;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.ingest.table.InputFile;
import dev.recut.ingest.value.Dimensions;
import dev.recut.ingest.value.Measurement;
import dev.recut.ingest.value.Unit;
import dev.recut.ingest.value.Unreadable;
import dev.recut.model.Fault;
import dev.recut.model.InvalidInputException;
import dev.recut.model.Kind;
import dev.recut.model.Limits;
import dev.recut.model.Rules;
import dev.recut.model.Validation;
import dev.recut.model.json.Fields;
import dev.recut.model.json.Json;
import dev.recut.model.json.ProblemJson;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules that a user gives beside the lists: from a JSON file, and typed one by one, which go first. */
public final class RuleChanges {
    public static final RuleChanges NONE = new RuleChanges(Json.object(), Map.of());

    private static final Set<String> DIMENSIONS = Set.of("kerf", "trim", "depth", "minSheetLength", "maxSheetLength");
    private static final Set<String> WORDS = Set.of("id", "kind", "unit", "firstCut", "timeZone");
    private static final BigDecimal THINNEST_METRIC_KERF = new BigDecimal("0.5");

    private final ObjectNode written;
    private final Map<String, String> typed;

    private RuleChanges(ObjectNode written, Map<String, String> typed) {
        this.written = written;
        this.typed = new LinkedHashMap<>(typed);
    }

    /**
     * Gathers the changes.
     *
     * @param file a material's rules, or a problem that has them
     * @param typed values by the rules' JSON names, as a person types them: {@code 1/8"}, {@code 300x100}
     */
    public static RuleChanges of(@Nullable InputFile file, Map<String, String> typed) {
        return new RuleChanges(file == null ? Json.object() : file.parse(RuleChanges::material), typed);
    }

    private static ObjectNode material(String text) {
        JsonNode whole = Json.parse(text);
        if ((whole.path("material").isObject() ? whole.get("material") : whole) instanceof ObjectNode rules) {
            return rules;
        }
        throw InputFile.refusal("", "this is not an object. Write the rules in { }.");
    }

    /**
     * The rules with these changes.
     *
     * @throws InvalidInputException if the rules that result are faulty
     */
    public Rules applyTo(Rules rules) {
        if (isEmpty() && rules.kind() != Kind.SHEETER) {
            return rules;
        }
        ObjectNode merged = ProblemJson.write(rules).setAll(written.deepCopy());
        Unit unit = Unit.of(Objects.requireNonNullElse(word("unit"), rules.unit()));
        typed.forEach((name, value) -> {
            try {
                put(merged, name, value.strip(), unit);
            } catch (Unreadable unreadable) {
                throw InputFile.refusal("rule " + name, Fault.quote(value) + " " + unreadable.complaint());
            }
        });
        try {
            Rules changed = Fields.read(merged, ProblemJson::rules);
            InvalidInputException.throwIfAny(Validation.of(changed));
            return changed;
        } catch (InvalidInputException invalid) {
            throw new InvalidInputException(
                    invalid.faults().stream().map(RuleChanges::locate).toList());
        }
    }

    public boolean isEmpty() {
        return written.isEmpty() && typed.isEmpty();
    }

    public boolean has(String name) {
        return typed.containsKey(name)
                || !written.at("/" + name.replace('.', '/')).isMissingNode();
    }

    RuleChanges without(String name) {
        var rest = new RuleChanges(written.deepCopy().without(name), typed);
        rest.typed.remove(name);
        return rest;
    }

    private static Fault locate(Fault fault) {
        String advice = fault.message().startsWith("is missing") ? " Give --rule " + fault.field() + "=VALUE." : "";
        if (!advice.isEmpty() && fault.field().equals("maxSheetLength")) {
            advice += " Stock with a width and no length is taken for rolls: give boards their length.";
        }
        return new Fault(("rule " + fault.field()).strip(), fault.message() + advice);
    }

    @Nullable
    Kind kind() {
        String word = word("kind");
        if (word == null) {
            return null;
        }
        return Fields.read(
                        Json.object().put("kind", word),
                        fields -> fields.choice("kind", List.of(Kind.values()), Kind::text))
                .orElse(null);
    }

    @Nullable
    String word(String name) {
        return typed.containsKey(name) ? typed.get(name) : written.path(name).textValue();
    }

    /** The unit that {@code weightPerSize} is typed with. The rule keeps only the number. */
    @Nullable
    Unit weightUnit() {
        String text = typed.getOrDefault("weightPerSize", "").strip();
        return text.isEmpty()
                ? null
                : Measurement.parse(text, Dimensions.numbers(text)).unit();
    }

    /** Whether the kerf has no unit and looks like a fraction of an inch. */
    boolean hasPlainInchKerf() {
        String text = typed.get("kerf");
        Measurement kerf = text == null ? null : Measurement.parse(text.strip(), Dimensions.numbers(text));
        return kerf != null
                && kerf.unit() == null
                && kerf.value().signum() > 0
                && (kerf.fraction() || kerf.value().compareTo(THINNEST_METRIC_KERF) < 0);
    }

    private static void put(ObjectNode rules, String name, String value, Unit unit) {
        if (value.isEmpty() && name.startsWith("trims.")) {
            rules.withObjectProperty("trims").remove(name.substring("trims.".length()));
        } else if (value.isEmpty()) {
            rules.remove(name);
        } else if (name.equals("trims")) {
            throw new Unreadable("names no edge. Give trims.start=, trims.end=, trims.near= or trims.far= with a size,"
                    + " or trim= for all edges.");
        } else if (name.equals("stages") && !value.matches("\\d{1,9}(\\.0+)?")) {
            throw new Unreadable("is not a number of stages. Give a whole number from " + Limits.LEAST_STAGES + " to "
                    + Limits.MOST_STAGES + ".");
        } else if (WORDS.contains(name)) {
            rules.put(name, value);
        } else if (DIMENSIONS.contains(name)) {
            rules.put(name, Dimensions.one(value, unit));
        } else if (name.startsWith("trims.")) {
            rules.withObjectProperty("trims").put(name.substring("trims.".length()), Dimensions.one(value, unit));
        } else if (name.equals("weightPerSize")) {
            rules.put(name, Measurement.parse(value, Dimensions.numbers(value)).value());
        } else if (name.equals("minOffcut")) {
            rules.set(name, ProblemJson.write(Dimensions.shape(value, unit)));
        } else if (name.equals("machines") && !value.startsWith("[")) {
            Stream.of(value.split(",")).map(String::strip).forEach(rules.putArray(name)::add);
        } else if (value.matches("true|false|\\[.*")) {
            rules.set(name, Json.parse(value));
        } else {
            rules.put(name, Dimensions.numbers(value).share(value));
        }
    }
}
