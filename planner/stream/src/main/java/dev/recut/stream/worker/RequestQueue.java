package dev.recut.stream.worker;

import dev.recut.ledger.fact.SolveEffort;
import dev.recut.ledger.proposal.SolveRequest;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;

/** Each material's newest request that a worker has not started, and which go next. For one thread, but for {@link #solved}. */
final class RequestQueue {
    /** With materials waiting, a fresh plan for each is worth more than a better plan for one: they share this patience. */
    private static final Duration SHARED_PATIENCE = Duration.ofSeconds(1);

    private static final Duration LEAST_PATIENCE = Duration.ofMillis(8);

    /** Only a first plan gets more than this of its share, since later ones keep to it. */
    private static final Duration HURRIED_REVISION = Duration.ofMillis(20);

    /** A material whose last solve took less than this may be started behind others, up to so many. */
    private static final Duration BRIEF = Duration.ofMillis(150);

    private static final int MOST_FOLLOWING = 15;

    /** Where a request's first record lies. */
    record Start(TopicPartition partition, long offset) {}

    record Queued(String material, SolveRequest request, Start start) {
        boolean isThorough() {
            return request.terms().effort() == SolveEffort.THOROUGH;
        }
    }

    /**
     * Requests that start together. Saying so and committing them wait for the broker's disk, which brief solves share.
     *
     * @param first one for each free thread
     * @param following for whichever of those threads is done first
     * @param waiting how many quick requests have no thread yet
     */
    record Batch(List<Queued> first, List<Queued> following, int waiting) {
        List<Queued> all() {
            return Stream.concat(first.stream(), following.stream()).toList();
        }

        /** How long a solve goes on without finding a better plan. */
        Duration patience(Queued queued) {
            Duration own = RequestSolver.patience(queued.request());
            if (waiting == 0) {
                return own;
            }
            Duration share = Collections.max(List.of(LEAST_PATIENCE, SHARED_PATIENCE.dividedBy(waiting)));
            return Collections.min(
                    List.of(own, share, queued.request().warmStart().isEmpty() ? own : HURRIED_REVISION));
        }
    }

    private final Map<String, Queued> byMaterial = new LinkedHashMap<>();
    private final Set<String> brief = ConcurrentHashMap.newKeySet();

    /** It takes the place of its material's earlier request. */
    void add(Queued queued) {
        byMaterial.put(queued.material(), queued);
    }

    void remove(Batch started) {
        started.all().forEach(queued -> byMaterial.remove(queued.material()));
    }

    void drop(Collection<TopicPartition> partitions) {
        byMaterial
                .values()
                .removeIf(queued -> partitions.contains(queued.start().partition()));
    }

    int size() {
        return byMaterial.size();
    }

    Stream<Start> starts() {
        return byMaterial.values().stream().map(Queued::start);
    }

    List<Queued> quick() {
        return byMaterial.values().stream()
                .filter(queued -> !queued.isThorough())
                .toList();
    }

    /** What to start on so many free threads: quick requests in the order they came, then at most so many thorough ones. */
    Batch next(int free, int mostThorough) {
        List<Queued> quick = quick();
        List<Queued> first = Stream.concat(
                        quick.stream(),
                        byMaterial.values().stream().filter(Queued::isThorough).limit(mostThorough))
                .limit(free)
                .toList();
        List<Queued> following = quick.stream()
                .skip(free)
                .takeWhile(queued -> brief.contains(queued.material()))
                .limit(free == 0 ? 0 : MOST_FOLLOWING)
                .toList();
        return new Batch(first, following, Math.max(0, quick.size() - free));
    }

    /** Notes how long a material's solve took. */
    void solved(String material, Duration took) {
        if (took.compareTo(BRIEF) < 0) {
            brief.add(material);
        } else {
            brief.remove(material);
        }
    }
}
