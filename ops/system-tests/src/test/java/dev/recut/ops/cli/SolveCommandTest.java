package dev.recut.ops.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recut.model.Plan;
import dev.recut.model.Problem;
import dev.recut.model.check.Verifier;
import dev.recut.model.json.PlanJson;
import dev.recut.model.json.ProblemJson;
import dev.recut.ops.advice.SolveTimes;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveCommandTest {
    private static final String BARS = """
            {"material": {"kind": "linear"}, "stock": [{"id": "bar", "size": 10}],
             "orders": [{"id": "a", "size": 5, "quantity": 4}, {"id": "big\\u001b[2J", "size": 11}]}""";

    /** They fill one board in three stages. */
    private static final String BOARDS = """
            {"material": {"kind": "panel", "rotatable": false}, "stock": [{"id": "board", "length": 2000, "width": 1000}],
             "orders": [{"id": "a", "length": 2000, "width": 400}, {"id": "b", "length": 1200, "width": 600},
                        {"id": "c", "length": 800, "width": 300, "quantity": 2}]}""";

    @TempDir
    Path folder;

    private record Result(int status, String out, String err) {}

    @Test
    void jsonIsAloneOnStandardOutputAndAShortfallIsAResult() throws IOException {
        Result result = solve(file("bars.json", BARS), "--time-limit", "2s", "--json");
        Plan plan = PlanJson.read(result.out);
        assertThat(result.status).isZero();
        assertThat(Verifier.check(ProblemJson.read(BARS), plan).stockUsed()).isEqualTo(2);
        assertThat(result.err).contains("Shortfall", "big").doesNotContain("\u001b");
    }

    @Test
    void aShortfallComesWithItsPurchaseAndItsOrdersThatAreDue() throws IOException {
        Result result = solve(file("short.json", """
                {"material": {"id": "m", "kind": "linear"}, "now": "2027-01-05",
                 "stock": [{"id": "bar", "size": 10, "quantity": 1, "cost": 3}],
                 "orders": [{"id": "a", "size": 5, "quantity": 5, "due": "2027-01-05"}]}"""), "--json");
        assertThat(PlanJson.read(result.out).late()).isEmpty();
        assertThat(result.err)
                .contains(
                        "order a is short, and due on 2027-01-05",
                        "To buy for m: 2 × bar (10 mm), costing 6, needed by 2027-01-05.");
    }

    @Test
    void anOrderByWeightThatNoCountMeetsIsNamed() throws IOException {
        String reels = file("reels.json", """
                {"material": {"id": "m", "kind": "linear", "weightPerSize": 0.00257}, "stock": [{"id": "reel", "size": 5000}],
                 "orders": [{"id": "light", "size": 1000, "weight": 3.5, "weightTolerance": 0.05},
                            {"id": "heavy", "size": 1000, "weight": 4.5, "weightTolerance": 0.05},
                            {"id": "right", "size": 1000, "weight": 5, "weightTolerance": 0.028}]}""");
        Path html = folder.resolve("list.html");
        Result result = solve(reels, "--html", html.toString());
        String light = "too light: 2.57 in 1 piece, where 3.5 ± 5% is ordered";
        assertThat(result.out).contains("Shortfall   2 orders outside the weight tolerance");
        assertThat(result.err)
                .contains("order light is " + light, "order heavy is too heavy: 5.14 in 2 pieces")
                .doesNotContain("order right");
        assertThat(Files.readString(html)).contains(light);
        Plan plan = PlanJson.read(solve(reels, "--json").out);
        assertThat(plan.shortfall()).isEmpty();
        assertThat(plan.offWeight())
                .extracting(off -> off.order() + " " + off.weight())
                .containsExactly("light 2.57", "heavy 5.14");
    }

    @Test
    void aWarmStartNamesTheLayoutsThatCannotBeCut() throws IOException {
        Result result = solve(file("bars.json", BARS), "--warm-start", file("old.json", """
                {"jobs": [{"id": "fits", "stock": "bar", "pieces": [{"order": "a", "count": 2}]},
                          {"id": "long", "stock": "bar", "pieces": [{"order": "a", "count": 3}]},
                          {"id": "gone", "stock": "rod", "pieces": [{"order": "a"}]}]}"""));
        assertThat(result.err)
                .contains(
                        "job \"long\" cannot be cut, and is dropped",
                        "job \"gone\" cannot be cut, and is dropped: there is no stock \"rod\"")
                .doesNotContain("job \"fits\"");
    }

    @Test
    void severalProblemsGetAPlanFileEach() throws IOException {
        Path out = folder.resolve("plans");
        Result result = solve(file("a.v2.json", BARS), file("b.txt", "1\n10\n3 6\n"), "--out", out.toString());
        assertThat(result.status).isZero();
        assertThat(PlanJson.read(Files.readString(out.resolve("a.v2.plan.json")))
                        .cost())
                .isEqualTo(20);
        assertThat(PlanJson.read(Files.readString(out.resolve("b.plan.json"))).cost())
                .isEqualTo(20);
    }

    @Test
    void fullStabilityKeepsAChosenPlanThatIsDearer() throws IOException {
        String bars = file("bars.json", BARS);
        String chosen = file("plan.json", """
                {"cost": 40, "jobs": [{"id": "J1", "stock": "bar", "repeat": 4, "pieces": [{"order": "a"}]}]}""");
        Result free = solve(bars, "--warm-start", chosen, "--json");
        Result held = solve(bars, "--warm-start", chosen, "--rule", "stability=1", "--json");
        assertThat(PlanJson.read(free.out).cost()).isEqualTo(20);
        assertThat(PlanJson.read(held.out).cost()).isEqualTo(40);
    }

    @Test
    void aThirdStageIsSuggestedWhereItSavesStockAndNobodyHasChosen() throws IOException {
        String boards = file("boards.json", BOARDS);
        Result json = solve(boards, "--json");

        assertThat(json.err.lines()).singleElement().asString().contains("1 board in place of 2", "--stages 3");
        assertThat(Verifier.check(ProblemJson.read(BOARDS), PlanJson.read(json.out))
                        .stockUsed())
                .isEqualTo(2);
        assertThat(solve(boards).out).contains("for 2 stages", "--stages 3");
        assertThat(List.of(
                        solve(boards, "--stages", "2"),
                        solve(file("stated.json", BOARDS.replace("false", "false, \"stages\": 2"))),
                        solve(file("free.json", BOARDS.replace("\"quantity\": 2", "\"quantity\": 3"))),
                        solve(
                                boards,
                                file("more.json", BOARDS),
                                "--out",
                                folder.resolve("out").toString())))
                .noneMatch(result -> (result.out + result.err).contains("--stages"));
    }

    @Test
    void aPlanOfThreeStagesHasItsCutsAndServesAsAWarmStart() throws IOException {
        String boards = file("boards.json", BOARDS);
        Path cuts = folder.resolve("cuts.csv");
        String plan = solve(boards, "--stages", "3", "--json", "--cuts", cuts.toString()).out;

        assertThat(plan).contains("\"cutCount\": 3", "\"cutLength\": 3400");
        assertThat(Files.readAllLines(cuts)).hasSize(4);
        assertThat(solve(boards, "--stages", "3", "--warm-start", file("plan.json", plan)).out)
                .contains("1 block of 800:", "2 strips of 300: 1 × c", "3 cuts, 3.4 m", "for 3 stages");
        assertThat(solve(boards, "--stages", "7").err).contains("stages", "7 is out of range", "2 to 6");
    }

    @Test
    void withoutATimeLimitTheWaitForABetterPlanGrowsWithTheList() {
        Problem few = ProblemJson.read(BOARDS);
        Problem many = few.withOrders(Collections.nCopies(40, few.orders().get(0)));
        Problem staged = many.withMaterial(many.material().toBuilder().stages(3).build());
        assertThat(Stream.of(ProblemJson.read(BARS), few, many, staged))
                .map(problem -> SolveTimes.patience(problem).toMillis())
                .containsExactly(140L, 160L, 1000L, 2000L);
        assertThat(solve("../../examples/problems/bookcases.json").out).contains("2 × Full board");
    }

    @Test
    void aTrimThatTheFilesEdgesOverrideIsWarnedOf() throws IOException {
        String bars = file("bars.json", BARS.replace("\"linear\"", "\"linear\", \"trims\": {\"end\": 1}"));

        assertThat(solve(bars, "--trim", "0").err).contains("trim of 0 does not apply", "end 1", "--rule trims.end=0");
        assertThat(solve(bars, "--trim", "0", "--rule", "trims.end=2").err).doesNotContain("Warning");
    }

    @Test
    void aWarmStartKeepsItsJobs() throws IOException {
        String earlier = """
                {"cost": 20, "jobs": [{"id": "mine", "stock": "bar", "repeat": 2, "pieces": [{"order": "a", "count": 2}]}]}""";
        Result result = solve(file("bars.json", BARS), "--warm-start", file("plan.json", earlier), "--json");
        assertThat(PlanJson.read(result.out).jobs().get(0).id()).isEqualTo("mine");
    }

    @ParameterizedTest
    @CsvSource({
        "kitchen, panel, --kerf 3.2",
        "shelving, linear, --unit in --kerf 1/8",
        "plate, plate, --kerf 4",
        "coil, coil, --trim 5",
        "sheeter, sheeter, --rule minSheetLength=400 --rule maxSheetLength=1500"
    })
    void eachKindGoesFromTablesToADrawingOfEveryJob(String example, String kind, String options) throws IOException {
        Path html = folder.resolve("list.html");
        List<String> arguments = new ArrayList<>(List.of(options.split(" ", -1)));
        arguments.addAll(List.of("--orders", "../../examples/tables/" + example + "-orders.csv"));
        arguments.addAll(List.of("--stock", "../../examples/tables/" + example + "-stock.csv"));
        arguments.addAll(List.of("--time-limit", "500ms", "--out", folder.toString(), "--html", html.toString()));
        assertThat(solve(arguments.toArray(String[]::new)).out).contains("(" + kind + ",", "Shortfall   none");

        Problem problem = ProblemJson.read(Files.readString(folder.resolve("material.problem.json")));
        Plan plan = PlanJson.read(Files.readString(folder.resolve("material.plan.json")));
        Verifier.check(problem, plan);
        assertThat(Files.readString(html).split("<figure", -1))
                .hasSize(plan.jobs().size() + 1);
    }

    @Test
    void aMaterialsNameCannotLeaveTheFolder() throws IOException {
        Path out = folder.resolve("plans");
        solve(
                "--orders",
                file("o.csv", "length,material\n4,../up\n"),
                "--stock",
                file("s.csv", "length\n9\n"),
                "--out",
                out.toString());
        try (Stream<Path> written = Files.list(out)) {
            assertThat(written.map(path -> path.getFileName().toString()))
                    .containsExactlyInAnyOrder("_._up.plan.json", "_._up.problem.json");
        }
    }

    @Test
    void badInputIsStatusTwoAndWritesNothing() throws IOException {
        String good = file("good.json", BARS);
        Path out = folder.resolve("plans");
        Result typo = solve(good, file("typo.json", BARS.replace("quantity", "quantty")), "--out", out.toString());
        assertThat(typo.status).isEqualTo(2);
        assertThat(typo.err).contains("typo.json, orders[0]", "Did you mean \"quantity\"");
        assertThat(out).doesNotExist();

        assertThat(List.of(
                        solve(),
                        solve(folder.resolve("absent.json").toString()),
                        solve(good, "--time-limit", "soon"),
                        solve(good, "--kerf", "wide"),
                        solve(good, "--html", good),
                        solve("--orders", good)))
                .allMatch(result -> result.status == 2 && result.out.isEmpty() && !result.err.contains("Exception"));
        assertThat(Path.of(good)).hasContent(BARS);
    }

    @Test
    void materialsShareTheMachinesOfATableAndTheUrgentComesFirst() throws IOException {
        String orders =
                file("orders.csv", "Material,Name,Length,Qty,Due\ncalm,a,900,4,2027-01-15\nrush,b,900,3,2027-01-04\n");
        String stock = file("stock.csv", "Material,Name,Length,Qty\ncalm,bar,1000,9\nrush,bar,1000,9\n");
        String machines =
                file("machines.csv", "Machine,Minutes,Stock minutes,Date\n<b>saw,20,10,\n<b>saw,0,,2027-01-06\n");
        Path out = folder.resolve("out");
        Path html = folder.resolve("list.html");
        Path csv = folder.resolve("list.csv");
        Result result = solve(
                "--orders",
                orders,
                "--stock",
                stock,
                "--machines",
                machines,
                "--now",
                "2027-01-04",
                "--out",
                out.toString(),
                "--html",
                html.toString(),
                "--cut-list",
                csv.toString());

        assertThat(result.status).as(result.err).isZero();
        List<String> work = new ArrayList<>();
        for (String material : List.of("rush", "calm")) {
            Plan plan = PlanJson.read(Files.readString(out.resolve(material + ".plan.json")));
            Verifier.check(ProblemJson.read(Files.readString(out.resolve(material + ".problem.json"))), plan);
            plan.jobs().forEach(job -> work.add(material + " " + job.cutOn().getDayOfMonth() + " x" + job.repeat()));
        }
        assertThat(work).containsExactly("rush 4 x2", "rush 5 x1", "calm 5 x1", "calm 7 x2", "calm 8 x1");
        assertThat(result.err).contains("Late in rush: order b, by 1 day.").doesNotContain("Late in calm");
        assertThat(result.out)
                .containsSubsequence("Machines, for all materials", "2027-01-05  <b>saw: 2 jobs, 20 of 20 min");
        assertThat(Files.readString(html))
                .doesNotContain("10 of 10 min")
                .contains("Machines, for all materials", "Thu 2027-01-07", "20 of 20 min", "late pieces")
                .doesNotContain("<b>saw");
        assertThat(Files.readString(csv)).contains("rotated,machine,cutOn", "<b>saw,2027-01-08");
    }

    @Test
    void aPlanWithMachinesIsPrintedByDay() throws IOException {
        String machines = file("machines.json", "[{\"id\": \"saw\", \"minutes\": 10, \"stockMinutes\": 7}]");
        Result result = solve(file("bars.json", BARS), "--machines", machines, "--now", "2027-01-08");
        assertThat(result.out)
                .containsSubsequence(
                        "== Fri 2027-01-08, saw ==",
                        "J1",
                        "== Mon 2027-01-11, saw ==",
                        "J2",
                        "saw: 1 job, 7 of 10 min",
                        "Late        none");
    }

    private String file(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content).toString();
    }

    private static Result solve(String... arguments) {
        var out = new StringWriter();
        var err = new StringWriter();
        String[] line = Stream.concat(Stream.of("solve"), Stream.of(arguments)).toArray(String[]::new);
        return new Result(
                Recut.run(new PrintWriter(out), new PrintWriter(err), Map.of(), line), out.toString(), err.toString());
    }
}
