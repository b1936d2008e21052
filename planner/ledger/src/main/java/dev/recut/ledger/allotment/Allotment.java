package dev.recut.ledger.allotment;

import dev.recut.model.Machine;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/**
 * The allotter's word to one material. The material may use the machines' time less that of the others.
 *
 * @param answers the number of the latest request that it takes into account
 * @param inputs counts what has reached the allotter from outside: machines, and the materials' events and midnights
 * @param machines those that the material names and that are defined
 * @param undefined the ids of the rest
 * @param others the minutes that other materials have on those machines, and those of today that have passed unused
 * @param moves what makes the material's jobs fit
 */
public record Allotment(
        long round,
        long answers,
        long inputs,
        List<Machine> machines,
        List<String> undefined,
        List<MachineLoad.Minutes> others,
        List<JobMove> moves) {
    public static final Allotment NONE = new Allotment(0, 0, 0, List.of(), List.of(), List.of(), List.of());

    public Allotment withoutMoves() {
        return new Allotment(round, answers, inputs, machines, undefined, others, List.of());
    }

    public Optional<Machine> machine(String id) {
        return machines.stream().filter(machine -> machine.id().equals(id)).findAny();
    }

    /** Whether it says of each of these machines what it is, or that it is not defined. */
    public boolean covers(List<String> ids) {
        return ids.stream().allMatch(id -> undefined.contains(id) || machine(id).isPresent());
    }

    /** The machines with the time that is left for open jobs from today on. One that is not known has none. */
    public List<Machine> timeLeft(List<String> ids, List<TakenWork> taken, LocalDate today) {
        MachineLoad busy = new MachineLoad(machines);
        others.forEach(minutes -> busy.add(minutes.place(), minutes.minutes()));
        taken.forEach(busy::add);
        return ids.stream()
                .map(id -> machine(id)
                        .map(machine -> busy.subtractedFrom(machine, today))
                        .orElseGet(() -> Machine.of(id, BigDecimal.ZERO)))
                .toList();
    }
}
