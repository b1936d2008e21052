package dev.recut.stream.topology;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recut.ledger.allotment.TimeRequest;
import dev.recut.ledger.allotment.Work;
import dev.recut.ledger.fact.StoredJson;
import dev.recut.model.Shape;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TimeRequestEditionsTest {
    private static final LocalDate DAY = LocalDate.of(2027, 1, 4);

    private final TimeRequestEditions material = new TimeRequestEditions();
    private final TimeRequestEditions allotter = new TimeRequestEditions();

    private static TimeRequest request(int firstJob, int jobs) {
        List<Work> work = IntStream.range(firstJob, firstJob + jobs)
                .mapToObj(job ->
                        new Work("J" + job, "saw", DAY, 1, 2, Shape.ofSize(1000), DAY, DAY, BigDecimal.ONE, null))
                .toList();
        return new TimeRequest("m", firstJob, 0, 0, List.of("saw"), false, work, List.of(), "UTC", null);
    }

    private LedgerMessage sent(TimeRequest request) {
        return StoredJson.read(StoredJson.bytes(material.send(request)), LedgerMessage.class);
    }

    @Test
    void aLargeRequestTravelsAsItsDifference() {
        allotter.receive((LedgerMessage.TimeWanted) sent(request(1, 500)));

        for (int first = 2; first < 5; first++) {
            var step = (LedgerMessage.WorkChanged) sent(request(first, 500));
            assertThat(StoredJson.bytes(step)).hasSizeLessThan(600);
            assertThat(allotter.receive(step)).contains(request(first, 500));
        }
    }

    @Test
    void aDifferenceFromALostRequestIsNotAppliedAndTheNextComesWhole() {
        allotter.receive((LedgerMessage.TimeWanted) sent(request(1, 500)));
        sent(request(2, 500));

        assertThat(allotter.receive((LedgerMessage.WorkChanged) sent(request(3, 500))))
                .isEmpty();
        material.forget("m");
        assertThat(allotter.receive((LedgerMessage.TimeWanted) sent(request(3, 500))))
                .isEqualTo(request(3, 500));
    }
}
