package dev.recut.solver.pins;

import dev.recut.model.Job;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the pins among a warm start's jobs, by id or else by their cuts, so that none is planned twice. */
final class AnnouncedPins {
    private final List<Job> pins = new ArrayList<>();
    private final List<Job> others = new ArrayList<>();
    private final Set<String> ids = new HashSet<>();

    AnnouncedPins(List<Job> given, List<Job> earlier) {
        given.forEach(pin -> pins.add(pin.withPin(null, null)));
        earlier.forEach(job -> others.add(job.withPin(null, null).withoutPin()));
        if (given.isEmpty()) {
            return;
        }
        given.forEach(pin -> ids.add(pin.id()));
        Map<String, Integer> byId = new HashMap<>();
        Map<Job, List<Integer>> byCuts = new HashMap<>();
        for (int at = 0; at < earlier.size(); at++) {
            byId.putIfAbsent(earlier.get(at).id(), at);
            byCuts.computeIfAbsent(earlier.get(at).cuts(), unused -> new ArrayList<>())
                    .add(at);
        }
        byId.remove("");
        List<Integer> unknown = new ArrayList<>();
        for (int pin = 0; pin < pins.size(); pin++) {
            Integer at = byId.get(pins.get(pin).id());
            if (at == null) {
                unknown.add(pin);
            } else {
                take(pins.get(pin), at);
            }
        }
        int number = 0;
        for (int pin : unknown) {
            Job job = pins.get(pin);
            Integer at = likeliest(job, byCuts.getOrDefault(job.cuts(), List.of()), earlier);
            String id = job.id().isEmpty()
                            && at != null
                            && others.get(at).repeat() == job.repeat()
                            && ids.add(others.get(at).id())
                    ? others.get(at).id()
                    : job.id();
            while (id.isEmpty()) {
                id = "J" + ++number;
                id = !byId.containsKey(id) && ids.add(id) ? id : "";
            }
            pins.set(pin, job.withId(id));
            if (at != null) {
                take(pins.get(pin), at);
            }
        }
    }

    /** Each with an id of its own. */
    List<Job> pins() {
        return List.copyOf(pins);
    }

    /** As {@link AroundPins#warmStart}. */
    List<Job> others() {
        return List.copyOf(others);
    }

    private @Nullable Integer likeliest(Job pin, List<Integer> equal, List<Job> earlier) {
        return equal.stream()
                .filter(at -> others.get(at).repeat() > 0)
                .min(Comparator.<Integer, Boolean>comparing(
                                at -> !earlier.get(at).pinned())
                        .thenComparing(at -> pin.cutOn() != null
                                && !pin.cutOn().equals(earlier.get(at).cutOn()))
                        .thenComparing(at -> others.get(at).repeat() != pin.repeat()))
                .orElse(null);
    }

    /** A job whose id a pin with other cuts has taken is replaced whole. */
    private void take(Job pin, int at) {
        Job job = others.get(at);
        long left = job.cuts().equals(pin.cuts()) ? Math.max(0, job.repeat() - pin.repeat()) : 0;
        others.set(at, job.withId(job.id().equals(pin.id()) ? "" : job.id()).withRepeat(left));
        others.add(job.withId(pin.id()).withRepeat(0));
    }
}
