package dev.recut.ledger.decide;

import static dev.recut.ledger.decide.TestPlant.MONDAY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.recut.ledger.fact.Fact;
import dev.recut.model.Job;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A saw cuts six bars a day, for two materials. */
class PinnedDaysTest {
    private TestPlant plant;

    private void open(long seed) {
        plant = new TestPlant(seed);
        plant.saw("saw", "'minutes':60");
        plant.saw("spare", "'minutes':0,'calendar':{'2027-01-13':60}");
        plant.material("oak", "'machines':['saw','spare']");
        plant.material("ash", "'machines':['saw']");
        plant.order("ash", "urgent", 12, 1);
        plant.order("oak", "calm", 4, 20);
        plant.settle();
    }

    private void pin(String order, String fields) {
        plant.send("oak", "JobPinned", "'jobId':'" + job(order).id() + "'," + fields);
        plant.settle();
    }

    private Job job(String order) {
        return plant.book("oak").jobs().stream()
                .filter(job -> job.orders().contains(order))
                .findFirst()
                .orElseThrow();
    }

    private List<String> rejections() {
        return plant.journal.stream()
                .map(TestPlant.Logged::fact)
                .flatMap(fact -> Stream.ofNullable(fact instanceof Fact.Rejected rejected ? rejected.reason() : null))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void aPinTakesItsDayFromOtherMaterialsAndKeepsIt(long seed) {
        open(seed);
        String id = job("calm").id();
        pin("calm", "'cutOn':'2027-01-05'");
        for (int order = 0; order < 12; order++) {
            plant.order(order % 2 == 0 ? "oak" : "ash", "rush" + order, 1, 0);
            IntStream.range(0, order).forEach(step -> plant.step());
        }
        plant.settle();
        assertThat(job("calm"))
                .extracting(Job::id, Job::repeat, Job::cutOn)
                .containsExactly(id, 4L, MONDAY.plusDays(1));
        assertThat(plant.days("ash", "urgent").values().stream()
                        .mapToLong(Long::longValue)
                        .sum())
                .isEqualTo(12);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void itWaitsWhileItsDayIsClosedAndReturnsWhenThatReopens(long seed) {
        open(seed);
        pin("calm", "'machine':'saw','cutOn':'2027-01-07'");
        plant.saw("saw", "'minutes':60,'calendar':{'2027-01-07':30}");
        plant.settle();
        assertThat(plant.days("oak", "calm")).isEqualTo(Map.of(4L, 4L));
        plant.saw("saw", "'minutes':60");
        plant.settle();
        assertThat(plant.days("oak", "calm")).isEqualTo(Map.of(3L, 4L));
        plant.saw("saw", "'minutes':30");
        plant.settle();
        assertThat(plant.days("oak", "calm")).isEqualTo(Map.of(3L, 3L, 4L, 1L));
        assertThat(plant.book("oak").jobs()).allMatch(Job::pinned);
    }

    @Test
    void aPinWithoutADayIsMovedWhole() {
        open(1);
        pin("calm", "'machine':'saw'");
        plant.order("ash", "more", 3, 2);
        plant.settle();
        assertThat(plant.days("oak", "calm")).isEqualTo(Map.of(3L, 4L));
    }

    @Test
    void theJobToCutNextIsCutToday() {
        open(1);
        pin("calm", "'next':true");
        assertThat(plant.days("oak", "calm")).isEqualTo(Map.of(0L, 4L));
        assertThat(plant.days("ash", "urgent")).containsEntry(0L, 2L);
    }

    @Test
    void aDayThatCannotHoldItIsRefused() {
        open(1);
        plant.send(
                "oak",
                "JobPinned",
                "'job':{'stock':'bar','repeat':3,'cutOn':'2027-01-06','pieces':[{'order':'calm'}]}");
        plant.order("oak", "other", 4, 20);
        plant.settle();
        Stream.of("'cutOn':'2027-01-06'", "'cutOn':'2027-01-09'", "'cutOn':'2027-01-01'", "'machine':'lathe'")
                .forEach(fields -> plant.send(
                        "oak", "JobPinned", "'job':{'stock':'bar','repeat':4,'pieces':[{'order':'other'}]}," + fields));
        assertThat(rejections())
                .satisfiesExactly(
                        reason ->
                                assertThat(reason).contains("takes 40 minutes, and \"saw\" has 30 left on 2027-01-06"),
                        reason -> assertThat(reason).contains("does not work on 2027-01-09"),
                        reason -> assertThat(reason).contains("has passed"),
                        reason -> assertThat(reason).contains("does not name it"));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void theJobToCutNextGoesBeforePinsThatFillToday(long seed) {
        open(seed);
        plant.order("oak", "printed", 6, 0);
        plant.settle();
        plant.book("oak").jobs().stream()
                .filter(job -> job.orders().contains("printed"))
                .forEach(job ->
                        plant.send("oak", "JobPinned", "'jobId':'" + job.id() + "','repeat':1,'cutOn':'2027-01-04'"));
        plant.send(
                "oak",
                "JobPinned",
                "'job':{'stock':'bar','repeat':3,'cutOn':'2027-01-04','pieces':[{'order':'printed'}]}");
        plant.settle();

        pin("calm", "'next':true");

        assertThat(plant.book("oak").jobs().get(0)).isEqualTo(job("calm"));
        assertThat(plant.days("oak", "calm")).isEqualTo(Map.of(0L, 4L));
        assertThat(rejections()).isEmpty();
    }
}
