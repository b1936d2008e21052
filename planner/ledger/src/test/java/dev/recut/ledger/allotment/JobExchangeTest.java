package dev.recut.ledger.allotment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recut.model.Machine;
import dev.recut.model.Shape;
import dev.recut.model.check.MachineDay;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class JobExchangeTest {
    private static final LocalDate MONDAY = LocalDate.of(2027, 1, 4);

    /** A job takes a minute for each of its pieces. */
    private static final Machine SAW = Machine.of("saw", BigDecimal.TEN)
            .withWeek(BigDecimal.TEN, List.of(1, 2, 3, 4, 5, 6, 7))
            .withTimes(BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ONE);

    @Test
    void aSwapGathersTheGapsOfTwoDaysForALateJob() {
        List<Work> jobs = List.of(job(0, 5, 0, 1), job(1, 3, 0, 1), job(2, 5, 1, 1), job(3, 3, 1, 1), job(4, 4, 2, 1));
        assertThat(shared(jobs)).extracting(Work::day).allMatch(day -> !day.isAfter(MONDAY.plusDays(1)));
    }

    @Test
    void nothingMovesIfNoJobComesInTimeByIt() {
        List<Work> jobs = List.of(job(0, 7, 0, 1), job(1, 7, 1, 1), job(2, 6, 2, 1));
        assertThat(shared(jobs)).isEqualTo(jobs);
    }

    @Test
    void noDayIsOverbookedAndNoJobIsLost() {
        var random = new Random(1);
        for (int round = 0; round < 500; round++) {
            List<Work> jobs = IntStream.range(0, 12)
                    .mapToObj(id -> job(id, 1 + random.nextInt(8), random.nextInt(6), random.nextInt(6)))
                    .toList();
            List<Work> after = shared(jobs);
            assertThat(after).hasSameSizeAs(jobs);
            assertThat(after.stream()
                            .collect(Collectors.groupingBy(Work::day, Collectors.summingLong(Work::pieces)))
                            .values())
                    .allMatch(minutes -> minutes <= 10);
        }
    }

    private static Work job(int id, long minutes, int day, int due) {
        return new Work(
                "J" + id,
                "saw",
                MONDAY.plusDays(day),
                1,
                minutes,
                Shape.ofSize(1),
                MONDAY,
                MONDAY.plusDays(due),
                BigDecimal.ONE,
                null);
    }

    private static List<Work> shared(List<Work> jobs) {
        var request = new TimeRequest("oak", 1, 1, 0, List.of("saw"), true, jobs, List.of(), "UTC", null);
        Map<String, MachineDay> moves = DueDateScheduling.share(
                        List.of(SAW),
                        List.of(request),
                        MONDAY.atStartOfDay(ZoneOffset.UTC).toInstant())
                .moves(request)
                .stream()
                .collect(Collectors.toMap(JobMove::job, JobMove::to));
        return jobs.stream()
                .map(job -> new Work(
                        job.job(),
                        "saw",
                        moves.getOrDefault(job.job(), job.place()).day(),
                        1,
                        job.pieces(),
                        job.stock(),
                        MONDAY,
                        job.due(),
                        job.priority(),
                        null))
                .toList();
    }
}
