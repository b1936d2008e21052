package dev.recut.ops.web.console.form;

import dev.recut.model.Fault;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a posted form.
 *
 * @param faults listed under the messages
 * @param location the page to go on to, if any
 */
public record Reply(
        int status,
        List<String> messages,
        List<Fault> faults,
        Advice advice,
        @Nullable Preview preview,
        @Nullable String location) {
    /** What the user may do instead. */
    public enum Advice {
        NONE,
        REMAKE,
        USE_THE_FIELDS
    }

    static Reply of(int status, String... messages) {
        return new Reply(status, List.of(messages), List.of(), Advice.NONE, null, null);
    }

    Reply with(Advice further) {
        return new Reply(status, messages, faults, further, preview, location);
    }

    Reply with(Preview changes) {
        return new Reply(status, messages, faults, advice, changes, location);
    }

    public Reply thenGoTo(String page) {
        return new Reply(status, messages, faults, advice, preview, page);
    }
}
