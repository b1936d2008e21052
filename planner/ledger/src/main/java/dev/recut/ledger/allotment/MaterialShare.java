package dev.recut.ledger.allotment;

import java.util.List;

/** What the allotter keeps of a material: its latest request, and the latest allotment made for it. */
public record MaterialShare(TimeRequest request, Allotment allotment, Delivery delivery) {
    public MaterialShare withWork(List<Work> work) {
        return new MaterialShare(request.withWork(work), allotment, delivery);
    }

    /** The names are a stored format. */
    public enum Delivery {
        /** Until the materials that give up time have confirmed it. */
        HELD,
        SENT,
        CONFIRMED
    }
}
