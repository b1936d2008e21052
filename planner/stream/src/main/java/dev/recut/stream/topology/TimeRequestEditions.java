package dev.recut.stream.topology;

import dev.recut.ledger.allotment.TimeRequest;
import dev.recut.ledger.allotment.Work;
import dev.recut.ledger.allotment.WorkDifference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Sends a large material's requests for time as differences. Both ends keep the latest in memory alone, and a number says whether
 * they have the same. Where they have not, as after a restart, the request is sent whole.
 */
final class TimeRequestEditions {
    private record Edition(long number, List<Work> work) {}

    private final Map<String, Edition> latest = new HashMap<>();

    LedgerMessage send(TimeRequest request) {
        Edition before = latest.get(request.material());
        if (before == null || request.work().size() < WorkDifference.LEAST_JOBS) {
            // No earlier run of this ledger can be taken for this one.
            long number = ThreadLocalRandom.current().nextLong();
            note(request, number);
            return new LedgerMessage.TimeWanted(request, number);
        }
        note(request, before.number() + 1);
        return new LedgerMessage.WorkChanged(
                request.withWork(List.of()), before.number(), WorkDifference.between(before.work(), request.work()));
    }

    TimeRequest receive(LedgerMessage.TimeWanted whole) {
        note(whole.request(), whole.edition());
        return whole.request();
    }

    /** Empty if it lacks the request that this one differs from. */
    Optional<TimeRequest> receive(LedgerMessage.WorkChanged step) {
        Edition before = latest.get(step.request().material());
        if (before == null || before.number() != step.since()) {
            return Optional.empty();
        }
        TimeRequest request = step.request().withWork(step.difference().applyTo(before.work()));
        note(request, step.since() + 1);
        return Optional.of(request);
    }

    void forget(String material) {
        latest.remove(material);
    }

    private void note(TimeRequest request, long number) {
        latest.compute(
                request.material(),
                (same, old) ->
                        request.work().size() < WorkDifference.LEAST_JOBS ? null : new Edition(number, request.work()));
    }
}
