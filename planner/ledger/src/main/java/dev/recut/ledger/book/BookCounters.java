package dev.recut.ledger.book;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.recut.ledger.entry.Ahead;
import dev.recut.ledger.fact.Publication;
import java.util.List;

/** What a book counts. It is stored as one flat row, with the fields of its two parts, so no two of them share a name. */
@JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
@JsonInclude(JsonInclude.Include.NON_DEFAULT)
public final class BookCounters {
    /** That of the facts being applied. */
    int version = 1;

    long lastFactAt;
    long events;

    /** The lists and undos that have changed the book. */
    long lists;

    long lines;
    long jobs;
    long revision;

    /** Tell whether the last revision's shortfall and late orders still hold. */
    long explainedOrders;

    int lateHash;
    boolean unplannedNamed;

    boolean removed;

    List<Publication> publications = List.of();
    List<Ahead> ahead = List.of();

    @JsonUnwrapped
    SolveSchedule solves = new SolveSchedule();

    @JsonUnwrapped
    TimeRequests time = new TimeRequests();

    public int version() {
        return version;
    }

    public long lists() {
        return lists;
    }

    public long lastFactAt() {
        return lastFactAt;
    }

    public long jobs() {
        return jobs;
    }

    /** The id of a job that is still to come: with 1, of the next. */
    public String jobId(int place) {
        return "J" + (jobs + place);
    }

    /** A removed material has nothing to solve. */
    void remove() {
        removed = true;
        solves.abandon();
        time.timeRequestedAt = 0;
    }

    boolean settled() {
        return solves.isIdle() && time.timeRequestedAt == 0;
    }

    public TimeRequests timeRequests() {
        return time;
    }
}
