package dev.recut.ledger.decide;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recut.ledger.allotment.MachineLoad;
import dev.recut.ledger.book.Book;
import dev.recut.ledger.book.Storage;
import dev.recut.ledger.event.Event;
import dev.recut.model.Job;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Random books, calendars, midnights and restarts, with the messages in a random order. */
class AllotterPropertyTest {
    private static final List<String> SAWS = List.of("s1", "s2");

    @Test
    void thePlantComesToRestWithAllPlannedAndNoDayOverbooked() {
        for (long seed = 0; seed < Long.getLong("recut.seeds", 60); seed++) {
            try {
                run(seed);
            } catch (RuntimeException | AssertionError failure) {
                throw new AssertionError("with the seed " + seed, failure);
            }
        }
    }

    private static void run(long seed) {
        Random random = new Random(seed);
        TestPlant plant = new TestPlant(seed);
        for (int material = 2 + random.nextInt(3); material > 0; material--) {
            plant.material("m" + material, rules(random));
        }
        SAWS.forEach(saw -> setSaw(plant, saw, random));
        for (int input = 1; input <= 45; input++) {
            disturb(plant, random);
            for (int steps = random.nextInt(12); steps > 0; steps--) {
                plant.step();
            }
            if (input % 15 == 0) {
                plant.settle();
                checkDays(plant);
            }
        }
        for (String material : plant.materials()) {
            Book replayed = new Book(material, Storage.NONE);
            plant.journal.stream()
                    .filter(logged -> logged.material().equals(material))
                    .forEach(logged -> replayed.apply(logged.fact(), logged.at()));
            assertThat(replayed.snapshot().toJson())
                    .isEqualTo(plant.book(material).snapshot().toJson());
        }
    }

    private static void checkDays(TestPlant plant) {
        MachineLoad load =
                new MachineLoad(plant.book(Event.MACHINES).state().machines().values());
        for (String material : plant.materials()) {
            plant.book(material).timeRequest().work().forEach(load::add);
            plant.book(material).timeRequest().taken().forEach(load::add);
            assertThat(plant.book(material).snapshot().plan().shortfall())
                    .as(material)
                    .isEmpty();
        }
        plant.materials().stream()
                .flatMap(material -> plant.book(material).timeRequest().work().stream())
                .forEach(work ->
                        assertThat(load.free(work.place())).as("%s", work).isNotNegative());
    }

    private static void disturb(TestPlant plant, Random random) {
        String material = pick(plant.materials(), random);
        Book book = plant.book(material);
        int choice = random.nextInt(20);
        if (choice < 2) {
            setSaw(plant, pick(SAWS, random), random);
        } else if (choice < 3) {
            plant.now += Duration.ofMinutes(random.nextInt(random.nextBoolean() ? 60 : 2400))
                    .toMillis();
        } else if (choice < 4) {
            plant.open(random.nextBoolean() ? material : Event.MACHINES);
        } else if (choice < 5) {
            plant.send(material, "MaterialDefined", "'rules':{'kind':'linear'," + rules(random) + "}");
        } else if (choice < 6) {
            plant.send(material, "OrderCancelled", "'orderId':'o" + random.nextInt(8) + "'");
        } else if (choice < 7) {
            plant.send(
                    material,
                    "StockAmended",
                    "'stock':{'id':'bar','size':1000,'availableAt':'" + TestPlant.MONDAY.plusDays(random.nextInt(3))
                            + "'}");
        } else if (choice < 10 && !book.jobs().isEmpty()) {
            Job job = pick(book.jobs(), random);
            plant.send(
                    material,
                    "JobClaimed",
                    "'cutter':'c','supports':['machines'],'jobId':'" + job.id() + "','repeat':"
                            + (1 + random.nextLong(job.repeat())));
        } else if (choice < 13 && !book.claims().isEmpty()) {
            String report = plant.send(
                    material,
                    choice == 12 ? "JobReleased" : "JobCompleted",
                    "'claimId':'" + pick(book.claims(), random).id() + "'");
            if (random.nextInt(4) == 0) {
                plant.send(material, "ReportReversed", "'reportId':'" + report + "'");
            }
        } else {
            plant.order(material, "o" + random.nextInt(8), 1 + random.nextInt(15), random.nextInt(12) - 1);
        }
    }

    private static String rules(Random random) {
        return "'machines':" + pick(List.of("['s1']", "['s1']", "['s2']", "['s1','s2']"), random)
                + pick(
                        List.of(
                                "",
                                "",
                                ",'holdingCost':0.1,'lateCost':1",
                                ",'maxDaysEarly':2",
                                ",'timeZone':'Pacific/Auckland'"),
                        random);
    }

    private static void setSaw(TestPlant plant, String id, Random random) {
        plant.saw(
                id,
                "'minutes':" + (40 + random.nextInt(100)) + ",'setupMinutes':" + random.nextInt(8)
                        + pick(List.of("", ",'start':'07:30'", ",'start':'23:00'"), random)
                        + ",'pieceMinutes':0." + random.nextInt(10) + ",'calendar':{'"
                        + TestPlant.MONDAY.plusDays(random.nextInt(7)) + "':" + 60 * random.nextInt(4) + "}");
    }

    private static <T> T pick(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
