package dev.recut.stream.topology;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.recut.ledger.allotment.Allotment;
import dev.recut.ledger.allotment.TimeRequest;
import dev.recut.ledger.allotment.WorkDifference;
import dev.recut.ledger.proposal.QuotedPlan;
import dev.recut.ledger.proposal.SolveResult;
import dev.recut.model.definition.Visited;

/** What reaches a ledger from within Recut, on the topic of the solvers' results. */
@Visited
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "message")
@JsonSubTypes({
    @JsonSubTypes.Type(LedgerMessage.Solved.class),
    @JsonSubTypes.Type(LedgerMessage.TimeWanted.class),
    @JsonSubTypes.Type(LedgerMessage.WorkChanged.class),
    @JsonSubTypes.Type(LedgerMessage.WorkMissed.class),
    @JsonSubTypes.Type(LedgerMessage.TimeAllotted.class),
    @JsonSubTypes.Type(LedgerMessage.Quoted.class)
})
public sealed interface LedgerMessage {
    /** From a solver to a material. */
    record Solved(SolveResult result) implements LedgerMessage {}

    /** From a material to the allotter. */
    record TimeWanted(TimeRequest request, long edition) implements LedgerMessage {}

    /** The same without its work, which is that of the edition {@code since} with a difference. */
    record WorkChanged(TimeRequest request, long since, WorkDifference difference) implements LedgerMessage {}

    /** From the allotter to a material, whose last request it has dropped for lack of that edition. */
    record WorkMissed() implements LedgerMessage {}

    /** From a console to a material. */
    record Quoted(QuotedPlan plan) implements LedgerMessage {}

    /** From the allotter to a material. */
    record TimeAllotted(Allotment allotment) implements LedgerMessage {}
}
