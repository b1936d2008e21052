package dev.recut.ops.readmodel;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recut.model.Shape;
import dev.recut.model.definition.Defined;
import dev.recut.model.definition.Defined.Inline;
import dev.recut.model.definition.Defined.Stated;
import dev.recut.ops.readmodel.Project.Band;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the routes and the commands' {@code --json} say of the past. The binder writes these, and OpenAPI describes them. */
public final class Answers {
    private Answers() {}

    /**
     * A customer's order. A list of projects leaves out their bands, orders and lots.
     *
     * @param pieces the sum of the next four
     * @param due the earliest of its open orders
     * @param ready null while a piece is short
     * @param late orders
     * @param cost its share of the stock's cost
     * @param priced false if the cost leaves out stock without a price
     * @param lots its pieces that were cut from stock with a lot
     */
    @Defined
    public record Project(
            String name,
            String state,
            long pieces,
            @Inline PieceCounts counts,
            @Stated @Nullable LocalDate due,
            @Stated @Nullable LocalDate ready,
            long late,
            BigDecimal cost,
            boolean priced,
            @Nullable List<Band> bands,
            @Nullable List<ProjectOrder> orders,
            @Defined.Default List<CutPieces> lots) {}

    /**
     * An order of a project.
     *
     * @param pieces the sum of the next four
     * @param reason why it is short
     * @param daysLate 0 if it is short and due today
     * @param lots those that its pieces were cut from
     */
    @Defined
    public record ProjectOrder(
            String material,
            String id,
            @Stated @Nullable String label,
            String state,
            long pieces,
            @Inline PieceCounts counts,
            @Stated @Nullable String reason,
            @Stated @Nullable LocalDate due,
            @Stated @Nullable LocalDate ready,
            @Stated @Nullable Long daysLate,
            BigDecimal cost,
            List<String> jobs,
            @Defined.Default List<String> lots) {}

    /**
     * A job, and what became of it.
     *
     * @param open repeats, as are the next two
     */
    @Defined
    public record JobStory(
            String material,
            String id,
            String state,
            long open,
            long claimed,
            long cut,
            JsonNode job,
            List<JobNarrator.Step> history) {}

    @Defined
    public record Label(
            String code,
            String material,
            @Stated @Nullable String project,
            String order,
            String job,
            long repeat,
            long piece,
            String state,
            @Stated @Nullable String claim,
            @Stated @Nullable String cutter,
            @Stated @Nullable Instant cutAt,
            Shape shape,
            @Nullable String lot) {}

    /**
     * What a search has found.
     *
     * @param state in words
     * @param page the console's
     */
    @Defined
    public record SearchHit(
            dev.recut.ops.readmodel.SearchHit.Type type,
            @Stated @Nullable String material,
            String id,
            String name,
            String state,
            @Nullable Boolean exact,
            @Nullable String page) {}

    /**
     * What became of an event.
     *
     * @param reason empty unless it was rejected or refused
     */
    @Defined
    public record Outcome(
            String eventId,
            EventOutcome.State outcome,
            String reason,
            @Nullable JsonNode job,
            @Nullable JsonNode booked,
            @Nullable String correlationId) {}
}
