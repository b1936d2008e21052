package dev.recut.stream.topology;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.streams.processor.TaskId;

/** When each task of a planner was last at work. Kafka Streams calls itself running while a thread is blocked. */
final class TaskProgress {
    private final Map<TaskId, Long> seen = new ConcurrentHashMap<>();

    void ticked(TaskId task) {
        seen.put(task, System.nanoTime());
    }

    void closed(TaskId task) {
        seen.remove(task);
    }

    boolean allWithin(Duration span) {
        long now = System.nanoTime();
        return seen.values().stream().allMatch(tick -> now - tick < span.toNanos());
    }
}
