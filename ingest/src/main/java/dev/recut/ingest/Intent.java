package dev.recut.ingest;

import dev.recut.model.Fault;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the sender of lists means by them.
 *
 * @param complete the lists that are full exports, so that what they leave out is cancelled or withdrawn
 * @param delivery if given, the stock list is not a count but a delivery with this reference
 */
public record Intent(Set<Role> complete, @Nullable String delivery) {
    public static final Intent UPDATE = new Intent(Set.of(), null);

    private static final String DELIVERY = "delivery/";
    private static final int LONGEST_REFERENCE = 100;

    public Intent {
        if (delivery != null && (delivery.isBlank() || delivery.length() > LONGEST_REFERENCE)) {
            throw Source.refusal(
                    "--delivery",
                    Fault.quote(delivery) + " is no reference. Use 1 to " + LONGEST_REFERENCE + " characters.");
        } else if (delivery != null && complete.contains(Role.STOCK)) {
            throw Source.refusal(
                    "--delivery", "a delivery adds to the stock, and --sync replaces it. Give one of them.");
        }
    }

    /**
     * The intent that the options of a sending express.
     *
     * @param sync whether the lists that are given are full exports
     */
    public static Intent of(Import lists, boolean sync, @Nullable String delivery) {
        if (delivery != null && lists.stock() == null) {
            throw Source.refusal("--delivery", "it needs a list of the stock that arrived.");
        }
        Set<Role> complete = EnumSet.noneOf(Role.class);
        if (sync && lists.orders() != null) {
            complete.add(Role.ORDERS);
        }
        if (sync && lists.stock() != null) {
            complete.add(Role.STOCK);
        }
        return new Intent(complete, delivery);
    }

    /** Whether an event books a line of a delivery. */
    public static boolean isDelivery(String eventId) {
        return eventId.startsWith(DELIVERY);
    }

    /** Whether an event books a line of this delivery. */
    boolean owns(String eventId) {
        return eventId.substring(0, eventId.lastIndexOf('/')).equals(DELIVERY + delivery);
    }

    /** The same for each sending, so that the ledger itself books a delivery only once. */
    String deliveryEvent(int line, int lines) {
        return DELIVERY + delivery + "/" + line + "-of-" + lines;
    }
}
