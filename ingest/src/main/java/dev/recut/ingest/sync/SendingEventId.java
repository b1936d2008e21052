package dev.recut.ingest.sync;

import dev.recut.ingest.importer.RowNames;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The ids of the events that lists and their undoing make. The released records have no field for where an event comes
 * from, so its id says that. These forms are a stored format:
 *
 * <pre>
 * list/BATCH/3-of-9;s=SOURCE;r=ROW;m=SPECIFICATION;d=SENDING   each part after a semicolon is optional
 * list/BATCH/3                                                 from Recut 0.1.0
 * delivery/REFERENCE/1-of-2                                    with .2, .3 … once it has been undone
 * undo/SENDING/BATCH-3
 * </pre>
 *
 * @param sending the name by which it is undone: its batch, or with a delivery, one made from the reference
 * @param batch what one press of Send made; empty for the lines of a delivery
 * @param size how many events the batch has; 0 if it is not known
 * @param tags the optional parts by their letters, and a delivery's reference under {@link #REFERENCE}
 */
public record SendingEventId(Type type, String sending, String batch, int size, Map<Character, String> tags) {
    /** What made the event. */
    public enum Type {
        LIST,
        DELIVERY,
        UNDO
    }

    static final char SOURCE = 's';
    static final char ROW = 'r';
    static final char SPECIFICATION = 'm';
    static final char SENDING = 'd';
    static final char REFERENCE = 'f';

    private static final Pattern LIST = Pattern.compile("list/([\\w-]+)/\\d+(?:-of-(\\d{1,9}))?((?:;\\w=[^;]*){0,4})");
    private static final Pattern DELIVERY = Pattern.compile("(?s)delivery/(.+)/\\d+-of-\\d+(?:\\.\\d+)?");
    private static final Pattern UNDO = Pattern.compile("undo/([\\w-]+)/([\\w-]+)-\\d+");

    /** Null for the id of any other event. */
    public static @Nullable SendingEventId parse(String eventId) {
        Matcher id =
                (eventId.startsWith("list/") ? LIST : eventId.startsWith("undo/") ? UNDO : DELIVERY).matcher(eventId);
        if (!id.matches()) {
            return null;
        } else if (eventId.startsWith("list/")) {
            Map<Character, String> tags = new HashMap<>();
            Arrays.stream(id.group(3).split(";", -1)).skip(1).forEach(tag -> tags.put(tag.charAt(0), tag.substring(2)));
            return new SendingEventId(
                    Type.LIST,
                    tags.getOrDefault(SENDING, id.group(1)),
                    id.group(1),
                    id.group(2) == null ? 0 : Integer.parseInt(id.group(2)),
                    tags);
        }
        return eventId.startsWith("undo/")
                ? new SendingEventId(Type.UNDO, id.group(1), id.group(2), 0, Map.of())
                : new SendingEventId(Type.DELIVERY, ofDelivery(id.group(1)), "", 0, Map.of(REFERENCE, id.group(1)));
    }

    /** A name that a person can type, such as {@code 0308-4f9a1c07}: the day, and a random number. */
    public static String newBatch() {
        return DateTimeFormatter.ofPattern("MMdd", Locale.ROOT).format(LocalDate.now(ZoneId.systemDefault())) + "-"
                + UUID.randomUUID().toString().substring(0, 8);
    }

    /** The name of all that is sent with a delivery. */
    public static String ofDelivery(String reference) {
        return "delivery-" + RowNames.digest(reference, 10);
    }

    /** What a list's sender gave as its source; else empty. */
    public String source() {
        return tag(SOURCE);
    }

    /** A delivery's reference; else empty. */
    public String reference() {
        return tag(REFERENCE);
    }

    String tag(char letter) {
        return tags.getOrDefault(letter, "");
    }

    boolean isFromFirstRelease() {
        return type == Type.LIST && size == 0;
    }

    static String list(String batch, int number, int size, Map<Character, String> tags) {
        return "list/" + batch + "/" + number + "-of-" + size
                + new TreeMap<>(tags)
                        .entrySet().stream()
                                .filter(tag -> !tag.getValue().isEmpty())
                                .map(tag -> ";" + tag.getKey() + "=" + tag.getValue())
                                .collect(Collectors.joining());
    }

    /** The same for each sending, so that the ledger itself books a delivery only once. */
    static String delivery(String reference, int line, int lines, int attempt) {
        return "delivery/" + reference + "/" + line + "-of-" + lines + (attempt == 1 ? "" : "." + attempt);
    }

    static String undo(String sending, String batch, int number) {
        return "undo/" + sending + "/" + batch + "-" + number;
    }
}
