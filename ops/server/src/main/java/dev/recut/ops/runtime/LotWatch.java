package dev.recut.ops.runtime;

import dev.recut.ledger.event.Event;
import dev.recut.ops.kafka.EventSender;
import dev.recut.ops.readmodel.ReadModel;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Blocks a blocked lot in each further material that gets stock of it. No ledger can, since each knows only its own material. */
final class LotWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LotWatch.class);

    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "lot-watch"));
    private final Future<?> looking;
    private long seen = -1;

    LotWatch(ReadModel model, EventSender sender) {
        looking = timer.scheduleWithFixedDelay(() -> look(model, sender), 0, 500, TimeUnit.MILLISECONDS);
    }

    private void look(ReadModel model, EventSender sender) {
        long decisions = model.decisions();
        if (decisions != seen && model.isCurrent()) {
            seen = decisions;
            try {
                List<Event> blocks = model.lackingBlocks();
                if (!blocks.isEmpty()) {
                    sender.send(blocks);
                }
            } catch (IOException | RuntimeException failure) {
                LOG.warn("A blocked lot could not be blocked in a further material", failure);
                seen = -1;
                LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(10));
            }
        }
    }

    @Override
    public void close() throws InterruptedException {
        looking.cancel(true);
        timer.shutdown();
        timer.awaitTermination(15, TimeUnit.SECONDS);
    }
}
