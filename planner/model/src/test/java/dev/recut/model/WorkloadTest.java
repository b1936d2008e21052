package dev.recut.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.recut.model.check.Figures;
import dev.recut.model.check.InvalidPlanException;
import dev.recut.model.check.Verifier;
import dev.recut.model.json.PlanJson;
import dev.recut.model.json.ProblemJson;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkloadTest {
    private static final String PROBLEM = """
            {"now": "2027-01-04", "material": {"kind": "linear", "maxDaysEarly": 2, "lateCost": 0.5, "holdingCost": 0.1},
             "stock": [{"id": "bar", "size": 100, "cost": 7}, {"id": "later", "size": 100, "availableAt": "2027-01-08"}, {"id": "long", "size": 200}],
             "orders": [{"id": "a", "size": 10, "quantity": 6, "due": "2027-01-07", "priority": 2}],
             "machines": [{"id": "saw", "minutes": 14, "weekdays": [1, 2, 3, 4, 5], "setupMinutes": 1, "stockMinutes": 5, "pieceMinutes": 0.5,
                           "calendar": {"2027-01-06": 13.9}, "maxStock": {"size": 150}}]}""";

    @Test
    void costAndLatenessCountFromTheDayOfCutting() {
        Figures figures = figures(job("bar", 1, "saw", "2027-01-05"), job("bar", 1, "saw", "2027-01-11"));
        assertThat(figures.cost()).isEqualTo(2 * 7 + 30 * 2 * 0.1 + 30 * 4 * 0.5);
        assertThat(figures.workload().late()).containsExactly(new LateOrder("a", 4));
        assertThat(figures.workload().weightedLateness()).isEqualByComparingTo("240");
        assertThat(figures.workload().minutes().values())
                .extracting(Decimals::text)
                .containsExactly("7.5", "7.5");
    }

    @ParameterizedTest
    @CsvSource({
        "bar, 2, saw, 2027-01-06, 'overbooked on 2027-01-06, with 14 minutes'",
        "bar, 1, saw, 2027-01-09, overbooked on 2027-01-09",
        "bar, 1, saw, 2027-01-01, has passed",
        "bar, 1, saw, 2027-01-04, maxDaysEarly",
        "later, 1, saw, 2027-01-07, before its stock arrives",
        "long, 1, saw, 2027-01-07, too large",
        "bar, 1, axe, 2027-01-07, no machine",
        "bar, 1, , 2027-01-07, has no machine",
        "bar, 1, saw, , has no day"
    })
    void aJobMustSuitItsMachineAndDay(String stock, long repeat, String machine, String day, String fault) {
        assertThatThrownBy(() -> figures(job(stock, repeat, machine, day)))
                .isInstanceOf(InvalidPlanException.class)
                .hasMessageContaining(fault);
    }

    @Test
    void aPlanMustReportItsLatenessAndKeepsItInJson() {
        Job job = job("bar", 2, "saw", "2027-01-08");
        Plan silent = Plan.of(figures(job).cost(), List.of(job), List.of());
        Plan honest = silent.withLate(List.of(new LateOrder("a", 1)));
        assertThatThrownBy(() -> Verifier.check(ProblemJson.read(PROBLEM), silent))
                .hasMessageContaining("lateness is misreported");
        assertThat(Verifier.check(ProblemJson.read(PROBLEM), honest).missing()).isEmpty();
        assertThat(PlanJson.read(PlanJson.write(honest).toString())).isEqualTo(honest);
    }

    @Test
    void machinesSurviveJson() {
        Problem problem = ProblemJson.read(PROBLEM.replace("[1, 2, 3, 4, 5]", "[7, 2]")
                .replace("\"maxDaysEarly\"", "\"machines\": [\"saw\"], \"dueFirst\": true, \"maxDaysEarly\""));
        assertThat(ProblemJson.read(ProblemJson.write(problem).toString())).isEqualTo(problem);
        assertThat(problem.machines().get(0).weekdays()).containsExactly(2, 7);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "now": "2027-01-04",  |                     | now: is missing
            "minutes": 14         | "minutes": 2000     | machines[0].minutes: 2000 is out of range
            [1, 2, 3, 4, 5]       | [0]                 | machines[0].weekdays: 0 is no weekday
            [1, 2, 3, 4, 5]       | ["Mon"]             | machines[0].weekdays[0]: "Mon" is not a whole number
            "2027-01-06": 13.9    | "6.1.2027": 0       | machines[0].calendar: "6.1.2027" is not a day
            "2027-01-06": 13.9    | "2027-01-06": -1    | machines[0].calendar.2027-01-06: -1 is out of range
            "maxDaysEarly": 2     | "machines": ["axe"] | material.machines: names none
            """)
    void aFaultyMachineIsRefusedWithItsField(String good, String bad, String fault) {
        assertThatThrownBy(() -> ProblemJson.read(PROBLEM.replace(good, bad == null ? "" : bad)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(fault);
    }

    private static Figures figures(Job... jobs) {
        return Verifier.figures(ProblemJson.read(PROBLEM), List.of(jobs));
    }

    private static Job job(String stock, long repeat, String machine, String day) {
        return Job.linear("J", stock, repeat, List.of(new Piece("a", 3, false)))
                .on(machine, day == null ? null : LocalDate.parse(day));
    }
}
