package dev.recut.ingest.importer;

import dev.recut.model.Fault;
import java.util.Collection;
import java.util.stream.Collectors;

/** Users' texts as a message lists them. */
final class Quoted {
    private Quoted() {}

    static String first(int most, Collection<String> texts) {
        return texts.stream().limit(most).map(Fault::quote).collect(Collectors.joining(", "));
    }
}
