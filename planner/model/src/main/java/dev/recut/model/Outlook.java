package dev.recut.model;

import java.util.List;

/**
 * How a scenario's orders would be cut from the stock that the plan leaves.
 *
 * @param cost of these jobs, without set-ups
 */
public record Outlook(String scenario, double cost, List<Job> jobs, List<Shortfall> shortfall) {
    public Outlook {
        jobs = List.copyOf(jobs);
        shortfall = List.copyOf(shortfall);
    }
}
