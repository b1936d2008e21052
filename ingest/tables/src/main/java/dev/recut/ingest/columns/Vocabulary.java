package dev.recut.ingest.columns;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.recut.ingest.table.InputFile;
import dev.recut.ingest.value.Unreadable;
import dev.recut.model.Fault;
import dev.recut.model.json.NearMiss;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The headers and words of all languages at once, since one list often mixes them. Each language is a text file of
 * lines {@code MEANING = word, word | word}; {@code vocabulary/en.txt} explains the form.
 */
public final class Vocabulary {
    /** Where two give a word different meanings, the earlier one holds. */
    static final List<String> LANGUAGES = List.of(
            "en", "de", "es", "fr", "it", "nl", "pt", "pl", "cs", "hu", "sv", "sr", "ru", "uk", "vi", "zh", "he", "ar");

    public static final Vocabulary BUILT_IN = with(List.of());

    /** A header's field, and its rank among the headers of that field: lower wins. */
    record Meaning(Field field, int rank) {}

    /** The rank of a size to cut, and of a total count. */
    static final int QUALIFIED = -1;

    static final int FINISHED = 9;

    private static final int SHORTEST_STEM = 5;

    private final Map<String, List<Meaning>> headers = new HashMap<>();
    /** The headers without their last letter, which an inflected form shares. */
    private final Map<String, Set<Field>> stems = new HashMap<>();

    private final Map<String, Meaning> wordsInHeaders = new HashMap<>();
    private final Map<Term, Set<String>> terms = new EnumMap<>(Term.class);

    private Vocabulary() {}

    /**
     * The built-in languages and the user's own files, whose words go first.
     *
     * @throws InvalidInputException with the line of a file that cannot be read
     */
    public static Vocabulary with(List<InputFile> own) {
        var vocabulary = new Vocabulary();
        own.forEach(file -> file.parse(vocabulary::add));
        for (String language : LANGUAGES) {
            try (InputStream file = Vocabulary.class.getResourceAsStream("vocabulary/" + language + ".txt")) {
                vocabulary.add(new String(requireNonNull(file, language).readAllBytes(), UTF_8));
            } catch (IOException damagedInstallation) {
                throw new UncheckedIOException(damagedInstallation);
            }
        }
        return vocabulary;
    }

    private Vocabulary add(String file) {
        int number = 0;
        for (String line : file.lines().toList()) {
            number++;
            if (line.isBlank() || line.stripLeading().startsWith("#")) {
                continue;
            }
            int sign = line.indexOf('=');
            if (sign < 0) {
                throw InputFile.refusal(
                        "line " + number, Fault.quote(line) + " has no =. Write it like length = Lengde, Lgd.");
            }
            String name = line.substring(0, sign).strip();
            Field field = Field.named(name);
            Term term = Term.named(name);
            if (field == null && term == null) {
                List<String> known = Stream.concat(
                                Field.names(null).stream(),
                                Arrays.stream(Term.values()).map(each -> each.text))
                        .toList();
                throw InputFile.refusal(
                        "line " + number, Fault.quote(name) + " is not a meaning. " + NearMiss.advice(name, known));
            }
            String[] ranks = line.substring(sign + 1).split("\\|", -1);
            for (int rank = 0; rank < ranks.length; rank++) {
                for (String word : ranks[rank].split(",", -1)) {
                    if (field != null && !word.isBlank()) {
                        addHeader(word.strip(), new Meaning(field, rank));
                    } else if (term != null && !word.isBlank()) {
                        terms.computeIfAbsent(term, absent -> new LinkedHashSet<>())
                                .add(key(word));
                    }
                }
            }
        }
        return this;
    }

    private void addHeader(String word, Meaning meaning) {
        if (word.length() > 2 && word.startsWith("*") && word.endsWith("*")) {
            wordsInHeaders.putIfAbsent(key(word), meaning);
        } else {
            String key = key(word);
            headers.computeIfAbsent(key, absent -> new ArrayList<>()).add(meaning);
            if (key.length() > SHORTEST_STEM) {
                stems.computeIfAbsent(key.substring(0, key.length() - 1), absent -> new HashSet<>())
                        .add(meaning.field);
            }
        }
    }

    /** The letters and digits of a text, in lower case and without accents; the text itself if it has none. */
    public static String key(String text) {
        String plain = Normalizer.normalize(text, Normalizer.Form.NFKD)
                .toLowerCase(Locale.ROOT)
                .replace("ß", "ss");
        var key = new StringBuilder();
        for (int index = 0; index < plain.length(); index++) {
            if (Character.isLetterOrDigit(plain.charAt(index))) {
                key.append(plain.charAt(index));
            }
        }
        return key.isEmpty() ? text.strip() : key.toString();
    }

    /** The keys of a text's words, also of those that are joined as in {@code leftTrim}. */
    public static List<String> words(String text) {
        return Words.BETWEEN
                .splitAsStream(text)
                .filter(word -> !word.isEmpty())
                .map(Vocabulary::key)
                .toList();
    }

    private static final class Words {
        static final Pattern BETWEEN = Pattern.compile("[^\\p{L}\\p{M}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})");
    }

    /** Whether the whole text is such a word. */
    public boolean is(Term term, String text) {
        return terms.getOrDefault(term, Set.of()).contains(key(text));
    }

    /** Whether the text is such a word, or has one or a pair of words that is. */
    public boolean isIn(Term term, String text) {
        Set<String> known = terms.getOrDefault(term, Set.of());
        String previous = "";
        for (String word : words(text)) {
            if (known.contains(word) || known.contains(previous + word)) {
                return true;
            }
            previous = word;
        }
        return is(term, text);
    }

    /** Whether such a word is anywhere in the text, also as part of a longer one. */
    public boolean isWithin(Term term, String text) {
        return terms.getOrDefault(term, Set.of()).stream().anyMatch(key(text)::contains);
    }

    /** Whether any language lists the header under this field. */
    public boolean mayMean(String header, Field field) {
        return headers.getOrDefault(key(header), List.of()).stream().anyMatch(meaning -> meaning.field == field);
    }

    /** Whether a word of the header means one of the fields: as it stands, inflected, or at the end of a compound. */
    public boolean mentions(String header, Field... fields) {
        return header.length() <= Heading.LONGEST
                && words(header).stream().anyMatch(word -> Stream.of(fields).anyMatch(field -> isWordFor(word, field)));
    }

    /** As "Grain matters" and "Grain length" do, but not "Ignore grain" or "Cross grain". */
    public boolean namesTheGrain(String header) {
        return mentions(header, Field.GRAIN)
                && Stream.of(
                                Term.NOT,
                                Term.NO,
                                Term.NO_GRAIN,
                                Term.ACROSS_GRAIN,
                                Term.ALONG_WIDTH,
                                Term.HORIZONTAL,
                                Term.VERTICAL)
                        .noneMatch(term -> isIn(term, header))
                && !mentions(header, Field.ROTATABLE);
    }

    private boolean isWordFor(String word, Field field) {
        boolean ideographs = Character.isIdeographic(word.codePointAt(0));
        int shortest = ideographs ? 2 : SHORTEST_STEM;
        String stem = word.substring(0, word.length() - 1);
        // A discount is no count.
        boolean compounds = ideographs || field != Field.QUANTITY;
        return ((ideographs || word.length() > 2) && mayMean(word, field))
                || (stem.length() >= shortest
                        && (mayMean(stem, field)
                                || stems.getOrDefault(stem, Set.of()).contains(field)))
                || (compounds
                        && IntStream.rangeClosed(1, word.length() - shortest)
                                .anyMatch(start -> mayMean(word.substring(start), field)));
    }

    /** The header's rank among those of a field, where lower wins. It is last if no language lists it there. */
    public int rank(String header, Field field) {
        return headers.getOrDefault(key(header), List.of()).stream()
                .filter(meaning -> meaning.field == field)
                .mapToInt(Meaning::rank)
                .findFirst()
                .orElse(Integer.MAX_VALUE);
    }

    /** What a header means that is listed, or is a listed one with a word such as "raw" or "total" beside it. */
    @Nullable
    Meaning meaning(String header) {
        List<Meaning> listed = headers.get(key(header));
        return listed != null ? listed.get(0) : composedMeaning(header);
    }

    @Nullable
    Meaning composedMeaning(String header) {
        String key = key(header);
        Predicate<Meaning> dimension = base ->
                base.rank == 0 && base.field != Field.WEIGHT && (base.field.isSide() || base.field == Field.THICKNESS);
        Meaning cut = qualified(key, Term.CUT, dimension);
        Meaning finished = qualified(key, Term.FINISHED, dimension);
        if (cut != null) {
            return new Meaning(cut.field, QUALIFIED);
        } else if (finished != null) {
            return new Meaning(finished.field, FINISHED);
        }
        Meaning total = qualified(
                key,
                Term.TOTAL,
                base -> base.field == Field.QUANTITY || base.field == Field.EACH || base.field == Field.NUMBER);
        return total == null ? null : new Meaning(Field.QUANTITY, QUALIFIED);
    }

    /** What one word of a header says of it, as in "Left trim". */
    @Nullable
    Meaning meaningByWord(String header) {
        return words(header).stream()
                .map(wordsInHeaders::get)
                .filter(Objects::nonNull)
                .min(Comparator.comparing(Meaning::field))
                .orElse(null);
    }

    private @Nullable Meaning qualified(String key, Term qualifier, Predicate<Meaning> fits) {
        for (String word : terms.getOrDefault(qualifier, Set.of())) {
            String rest = key.startsWith(word)
                    ? key.substring(word.length())
                    : key.endsWith(word) ? key.substring(0, key.length() - word.length()) : "";
            for (Meaning base : headers.getOrDefault(rest, List.of())) {
                if (fits.test(base)) {
                    return base;
                }
            }
        }
        return null;
    }

    /** Reads a yes-or-no cell. */
    public boolean yes(String text) {
        boolean signed = text.length() > 1
                && !Character.isLetter(text.charAt(0))
                && key(text).matches("\\d");
        if (signed || !(is(Term.YES, text) || is(Term.NO, text))) {
            throw new Unreadable("is not an answer. Write yes or no.");
        }
        return is(Term.YES, text);
    }
}
