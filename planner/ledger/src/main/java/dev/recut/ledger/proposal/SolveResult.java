package dev.recut.ledger.proposal;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.recut.ledger.fact.Fact;
import dev.recut.ledger.fact.SolveRun;
import dev.recut.model.Plan;
import java.util.List;

/** A worker's word on a request. */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "result")
@JsonSubTypes({
    @JsonSubTypes.Type(SolveResult.Started.class),
    @JsonSubTypes.Type(SolveResult.Failed.class),
    @JsonSubTypes.Type(SolveResult.Proposal.class)
})
public sealed interface SolveResult {
    long request();

    record Started(long request) implements SolveResult {}

    record Failed(long request, String reason) implements SolveResult {}

    /** {@code announced} has the repeats of the warm start, which show what was claimed during the solve. */
    record Proposal(long request, Plan plan, List<Fact.Repeat> announced, SolveRun run) implements SolveResult {}
}
