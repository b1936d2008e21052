package dev.recut.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recut.model.Job;
import dev.recut.model.Plan;
import dev.recut.model.Problem;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CoilWarmStartTest {
    @Test
    void aNewOrderInABookOfOneTreatmentLeavesMostCoilsAsTheyAre() {
        long announced = 0;
        long kept = 0;
        for (int seed = 0; seed < 6; seed++) {
            Plan before = Solving.plan(book(seed, 12), Solving.work(300));
            Plan after = Solving.plan(book(seed, 13), Solving.work(200).withWarmStart(before));

            assertThat(after.shortfall()).isEmpty();
            Map<Job, Long> repeats = after.jobs().stream().collect(Collectors.toMap(Job::cuts, Job::repeat, Long::sum));
            for (Job job : before.jobs()) {
                announced += job.repeat();
                kept += Math.min(job.repeat(), repeats.getOrDefault(job.cuts(), 0L));
            }
        }
        assertThat((double) kept / (double) announced).isGreaterThan(0.66);
    }

    private static Problem book(int seed, int orders) {
        Random random = new Random(seed);
        return Solving.problem(
                "'kind': 'coil', 'trim': 5, 'maxPieces': 8",
                "{'id': 'wide', 'length': 24000, 'width': 1250, 'cost': 250},"
                        + " {'id': 'narrow', 'length': 24000, 'width': 1000, 'cost': 200}",
                IntStream.range(0, orders)
                        .mapToObj(number -> {
                            long width = 5L * random.nextInt(22, 97);
                            long area = width * 1000 * random.nextInt(40, 121);
                            return "{'id': 'A" + number + "', 'width': " + width
                                    + ", 'minLength': 4000, 'maxLength': 12000, 'minArea': " + area + ", 'maxArea': "
                                    + area * 13 / 10 + "}";
                        })
                        .collect(Collectors.joining(",")));
    }
}
