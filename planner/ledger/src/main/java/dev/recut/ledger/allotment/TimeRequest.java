package dev.recut.ledger.allotment;

import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a material tells the allotter: all its work, as it stands.
 *
 * @param number rises when the material wants an answer, and not when it only confirms one
 * @param inputs counts its events and midnights
 * @param confirms the round of the latest allotment that it has applied
 * @param machines the ids that its rules name. With none, only its taken work counts
 * @param justInTime whether cutting early costs it something
 * @param timeZone the id of the one in which its days begin; null if it was stored without
 * @param firstShort the earliest day on which one of its short orders is due; null if none is short with a date
 */
public record TimeRequest(
        String material,
        long number,
        long inputs,
        long confirms,
        List<String> machines,
        boolean justInTime,
        List<Work> work,
        List<TakenWork> taken,
        @Nullable String timeZone,
        @Nullable LocalDate firstShort) {

    public TimeRequest withWork(List<Work> value) {
        return new TimeRequest(
                material, number, inputs, confirms, machines, justInTime, value, taken, timeZone, firstShort);
    }

    public ZoneId zone() {
        return timeZone == null ? ZoneOffset.UTC : ZoneId.of(timeZone);
    }
}
