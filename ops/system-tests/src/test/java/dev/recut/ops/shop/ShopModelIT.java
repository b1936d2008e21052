package dev.recut.ops.shop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Model-based testing: shops and steel yards with a tally of their own work for a week against the real server and commands.
 * {@code -Dseeds} says how many, and {@code -DfirstSeed} which. A seed fixes a shop's choices, but not the planner's.
 */
class ShopModelIT {
    private static final int DAYS = 7;
    private static final int NIGHT_OFF = 3;

    /** An undo reads the whole journal, so more shops are quicker on several installations. */
    private static final int SHOPS_A_PLANT = 10;

    private final List<String> disputes = new ArrayList<>();
    private final Map<String, Integer> taken = new TreeMap<>();

    @Test
    void recutAgreesWithTheShopsOwnTally(@TempDir Path folder) throws IOException {
        int first = Integer.getInteger("firstSeed", 1);
        int end = first + Integer.getInteger("seeds", 4);
        for (int seed = first; seed < end; seed += SHOPS_A_PLANT) {
            playWeek(Files.createDirectory(folder.resolve("from-" + seed)), seed, Math.min(end, seed + SHOPS_A_PLANT));
        }
        System.out.println("Steps of " + (end - first) + " shops: " + taken);
        assertThat(disputes.size())
                .as("shops that disagree; the output has their diaries")
                .isZero();
    }

    private void playWeek(Path folder, int first, int end) throws IOException {
        try (var plant = new Plant(folder)) {
            List<Business> shops = Stream.<IntFunction<Business>>of(
                            seed -> new Shop(plant, seed), seed -> new Yard(plant, seed))
                    .flatMap(sort -> IntStream.range(first, end).mapToObj(sort))
                    .toList();
            together(shops.size(), index -> shops.get(index).open((first + index) % 2 == 0));
            for (int day = 0; day < DAYS; day++) {
                if (day > 0) {
                    plant.passNight(day == NIGHT_OFF);
                }
                together(shops.size(), index -> shops.get(index).workDay());
            }
            for (Business shop : shops) {
                shop.taken.forEach((step, times) -> taken.merge(step, times, Integer::sum));
                shop.dispute().ifPresent(diary -> {
                    System.out.println(diary);
                    disputes.add(diary);
                });
            }
            plant.served().recut("audit").printed();
        }
    }

    private static void together(int shops, IntConsumer work) {
        ExecutorService threads = Executors.newFixedThreadPool(shops);
        var all = CompletableFuture.allOf(IntStream.range(0, shops)
                .mapToObj(index -> CompletableFuture.runAsync(() -> work.accept(index), threads))
                .toArray(CompletableFuture[]::new));
        threads.shutdown();
        all.join();
    }
}
