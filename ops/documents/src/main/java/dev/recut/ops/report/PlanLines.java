package dev.recut.ops.report;

import dev.recut.schemas.avro.Cause;
import dev.recut.schemas.avro.ClaimGranted;
import dev.recut.schemas.avro.ClaimRefused;
import dev.recut.schemas.avro.ClaimUpdated;
import dev.recut.schemas.avro.Job;
import dev.recut.schemas.avro.PlanRevised;
import dev.recut.schemas.avro.Rejection;
import dev.recut.schemas.avro.Totals;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;

/** The records of the plans and rejections topics as lines for a terminal. */
public final class PlanLines {
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT);

    private int withdrawn;
    private final List<Cause> causes = new ArrayList<>();

    /** The record's line; none for any but the last part of a revision, whose line covers all parts. */
    public Optional<String> line(SpecificRecord record) {
        if (record instanceof PlanRevised revised) {
            return revision(revised);
        } else if (record instanceof ClaimGranted granted) {
            return line(
                    granted.getAt(),
                    granted.getMaterial(),
                    granted.getCutter() + " is granted " + granted.getJob().getId() + " × "
                            + granted.getJob().getRepeat() + " as claim " + granted.getClaimId()
                            + place(granted.getJob()) + stock(granted.getJob()));
        } else if (record instanceof ClaimRefused refused) {
            return line(
                    refused.getAt(),
                    refused.getMaterial(),
                    refused.getCutter() + " is refused: " + refused.getReason());
        } else if (record instanceof ClaimUpdated updated) {
            return line(updated.getAt(), updated.getMaterial(), "claim " + updated.getClaimId() + " " + news(updated));
        } else if (record instanceof Rejection rejection) {
            return line(
                    rejection.getAt(),
                    Objects.requireNonNullElse(rejection.getMaterial(), "-"),
                    "rejected " + Objects.requireNonNullElse(rejection.getEventId(), rejection.getOrigin()) + ": "
                            + rejection.getReason().replace('\n', ' '));
        }
        return Optional.empty();
    }

    private static String place(Job job) {
        return job.getMachine() == null ? "" : ", for " + job.getMachine() + " on " + job.getCutOn();
    }

    private static String stock(Job job) {
        return (job.getLot() == null ? "" : ", from lot " + job.getLot())
                + (job.getLocation() == null ? "" : ", at " + job.getLocation());
    }

    private static String news(ClaimUpdated updated) {
        return switch (updated.getEventType()) {
            case "JobReleased" -> "is released";
            case "ClaimHandedOver" -> "is handed over to " + updated.getCutter();
            case "JobCompleted" ->
                (updated.getRemaining() == 0 ? "is complete" : "has " + updated.getRemaining() + " left to cut")
                        + " (report " + updated.getEventId() + ")";
            case "ReportReversed" -> "has " + updated.getRemaining() + " left to cut, since a report was reversed";
            case "LotBlocked" -> "is of the blocked lot " + updated.getBlockedLot() + ": do not cut it";
            case "LotUnblocked" -> "may be cut again";
            default -> "has pieces of cancelled orders: " + String.join(", ", updated.getCancelledOrders());
        };
    }

    private Optional<String> revision(PlanRevised part) {
        if (part.getPart() == 1) {
            withdrawn = 0;
            causes.clear();
        }
        withdrawn += part.getWithdrawn().size();
        causes.addAll(part.getCauses());
        if (part.getPart() < part.getParts()) {
            return Optional.empty();
        }
        Totals totals = part.getTotals();
        double used = totals.getPieceMeasure() + totals.getOffcutMeasure();
        String waste = totals.getJobs() == 0 ? "-" : percent(1 - used / totals.getStockMeasure());
        String gap = part.getBound() == null || totals.getStockCost() == 0
                ? "-"
                : percent((totals.getCost() - part.getBound()) / totals.getStockCost());
        return line(
                part.getAt(),
                part.getMaterial(),
                String.format(
                        Locale.ROOT,
                        "rev %-4d jobs %3d kept %2d added %2d withdrawn  waste %6s  gap %6s  %7s  %s%s%s",
                        part.getRevision(),
                        part.getKept(),
                        totals.getJobs() - part.getKept(),
                        withdrawn,
                        waste,
                        gap,
                        part.getSolveMillis() == null ? "at once" : part.getSolveMillis() + " ms",
                        part.getWhole() ? "the whole plan, restated" : cause(part.getCauseCount()),
                        totals.getShortOrders() == 0 ? "" : "; " + totals.getShortOrders() + " short",
                        totals.getLateOrders() == 0 ? "" : "; " + totals.getLateOrders() + " late"));
    }

    /** Names the cause that says most: a claim or a completion rarely changes the plan, and an order does. */
    private String cause(long count) {
        return causes.stream()
                .min(Comparator.comparing(cause -> cause.getType().matches("Job.*|Report.*|Claim.*")))
                .map(cause -> (cause.getType() + " " + cause.getSubject()).strip()
                        + (count > 1 ? " and " + (count - 1) + " more" : ""))
                .orElse("a longer search");
    }

    private static String percent(double share) {
        return String.format(Locale.ROOT, "%.2f%%", 100 * Math.max(0, share));
    }

    private static Optional<String> line(Instant at, String material, String text) {
        return Optional.of(TerminalText.text(String.format(
                Locale.ROOT, "%s  %-12s %s", CLOCK.format(at.atZone(ZoneId.systemDefault())), material, text)));
    }
}
