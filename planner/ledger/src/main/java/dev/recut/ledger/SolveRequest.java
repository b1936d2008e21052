package dev.recut.ledger;

import dev.recut.model.Job;
import dev.recut.model.Problem;
import java.util.List;

/** All that a worker needs: the problem, and the warm state. */
public record SolveRequest(Fact.SolveRequested terms, Problem problem, List<Job> warmStart, double settledGap) {}
