package dev.recut.ledger.allotment;

import java.util.List;

/**
 * What a material tells the allotter: all its work, as it stands.
 *
 * @param number rises when the material wants an answer, and not when it only confirms one
 * @param inputs counts its events and midnights
 * @param confirms the round of the latest allotment that it has applied
 * @param machines the ids that its rules name; none once it leaves the allotter
 * @param justInTime whether cutting early costs it something
 */
public record TimeRequest(
        String material,
        long number,
        long inputs,
        long confirms,
        List<String> machines,
        boolean justInTime,
        List<Work> work,
        List<TakenWork> taken) {

    public TimeRequest withWork(List<Work> value) {
        return new TimeRequest(material, number, inputs, confirms, machines, justInTime, value, taken);
    }
}
