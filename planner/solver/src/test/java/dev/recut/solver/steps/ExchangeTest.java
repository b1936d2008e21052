package dev.recut.solver.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExchangeTest {
    private static final long MS = StepCounter.MILLISECOND;

    @Test
    void whatAThreadReadsDependsOnItsOwnCountAndNotOnHowFarTheOthersAre() {
        List<List<Long>> read = new ArrayList<>();
        for (long pause : new long[] {0, 2}) {
            Exchange<Long> exchange = new Exchange<>(3);
            List<CompletableFuture<List<Long>>> others = IntStream.range(1, 3)
                    .mapToObj(thread -> CompletableFuture.supplyAsync(
                            () -> work(exchange, thread, pause * thread), task -> new Thread(task).start()))
                    .toList();
            read.add(work(exchange, 0, 0));
            others.forEach(CompletableFuture::join);
        }

        assertThat(read.get(0)).isEqualTo(read.get(1)).hasSizeGreaterThan(20).allMatch(count -> count < 70 * MS);
    }

    @Test
    void aThreadDoesNotWaitForOneThatHasEnded() {
        Exchange<Long> exchange = new Exchange<>(2);
        exchange.join(1, StepCounter.unlimited(), () -> 0L).close();

        assertThatThrownBy(() -> work(exchange, 0, 0)).isInstanceOf(StepCounter.Stop.class);
    }

    private static List<Long> work(Exchange<Long> exchange, int thread, long pauseMillis) {
        StepCounter steps = StepCounter.unlimited();
        List<Long> read = new ArrayList<>();
        try (Exchange<Long>.Member member = exchange.join(thread, steps, steps::done)) {
            while (steps.done() < 100 * MS) {
                LockSupport.parkNanos(pauseMillis * 1_000_000);
                steps.add(3 * MS + thread);
                read.addAll(member.read());
            }
        }
        return read;
    }
}
