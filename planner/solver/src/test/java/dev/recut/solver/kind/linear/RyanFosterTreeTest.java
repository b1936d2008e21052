package dev.recut.solver.kind.linear;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recut.model.Kind;
import dev.recut.model.Order;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.solver.colgen.LowerBounds;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.CuttingPattern;
import dev.recut.solver.instance.Incumbent;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.instance.StripRun;
import dev.recut.solver.steps.StepCounter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RyanFosterTreeTest {
    @Test
    void fromOnePieceABarItEndsAtTheOptimumOfEveryPartitionAndProvesIt() {
        int branched = 0;
        for (int seed = 0; seed < 400; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int[] sizes = random.ints(13, 18, 30 + seed % 30).toArray();
            int capacity = Math.max(60, (Arrays.stream(sizes).sum() + 3) / 4 + seed % 2);
            LinearKind kind = new LinearKind();
            SearchContext context =
                    kind.context(new Instance(problem(sizes, capacity), kind), StepCounter.unlimited(), seed);
            ResidualProblem whole = context.wholeProblem();
            List<ColumnUse> alone = Arrays.stream(whole.rows)
                    .mapToObj(row -> new ColumnUse(
                            context.pricer.build(new CuttingPattern(
                                    0, true, 0, List.of(StripRun.of(0, 1, Map.of(StripRun.item(row, false), 1))))),
                            (long) whole.least[row]))
                    .toList();
            Incumbent incumbent = new Incumbent(whole, context.steps, alone, false, candidate -> {});
            LowerBounds bounds = new LowerBounds(whole, context.pricer);
            RyanFosterTree tree = new RyanFosterTree(context, incumbent, bounds);
            int nodes = 1;

            while (tree.turn()) {
                nodes++;
            }

            assertThat(incumbent.best().shortfall()).isZero();
            assertThat(incumbent.best().count()).as("seed %d", seed).isEqualTo(fewestBins(sizes, capacity));
            assertThat(bounds.proves(incumbent.best())).as("seed %d", seed).isTrue();
            branched += nodes > 4 ? 1 : 0;
        }
        assertThat(branched).isGreaterThan(100);
    }

    private static Problem problem(int[] sizes, int capacity) {
        return Problem.of(
                Rules.builder(Kind.LINEAR).build(),
                List.of(Stock.builder("bar", Shape.ofSize(capacity)).build()),
                IntStream.range(0, sizes.length)
                        .mapToObj(k -> Order.builder("o" + k, Shape.ofSize(sizes[k]))
                                .quantity(1)
                                .build())
                        .toList());
    }

    /** For each subset: the least length that it takes in bins laid end to end, where no piece lies across two. */
    private static int fewestBins(int[] sizes, int capacity) {
        int[] end = new int[1 << sizes.length];
        for (int set = 1; set < end.length; set++) {
            end[set] = Integer.MAX_VALUE;
            for (int k = 0; k < sizes.length; k++) {
                if ((set & (1 << k)) != 0) {
                    int before = end[set ^ (1 << k)];
                    int rest = capacity - before % capacity;
                    end[set] = Math.min(end[set], before + sizes[k] + (sizes[k] > rest ? rest : 0));
                }
            }
        }
        return (end[end.length - 1] + capacity - 1) / capacity;
    }
}
