package dev.recut.ops.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.ledger.allotment.SharedMachines;
import dev.recut.model.Plan;
import dev.recut.model.Problem;
import dev.recut.model.check.DroppedJobs;
import dev.recut.model.check.Figures;
import dev.recut.model.check.Ranking;
import dev.recut.model.json.Json;
import dev.recut.model.json.PlanJson;
import dev.recut.model.json.ProblemJson;
import dev.recut.ops.BadInput;
import dev.recut.ops.advice.ShortfallAdvice;
import dev.recut.ops.advice.SolveTimes;
import dev.recut.ops.advice.ThirdStage;
import dev.recut.ops.cli.ProblemOptions.Task;
import dev.recut.ops.export.LabelledJob;
import dev.recut.ops.report.Notation;
import dev.recut.ops.report.PlanSummary;
import dev.recut.ops.report.TerminalText;
import dev.recut.ops.report.VerifiedPlan;
import dev.recut.ops.report.WorkDay;
import dev.recut.solver.SolveOptions;
import dev.recut.solver.Solver;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Plans problems from files, with no broker. */
@Command(
        name = "solve",
        description = "Plans problem files, or lists of orders and stock. Ctrl-C gives the best plan so far.",
        abbreviateSynopsis = true,
        sortOptions = false)
final class SolveCommand implements Callable<Integer> {
    private static final Duration DEFAULT_LIMIT = Duration.ofSeconds(10);
    private static final Duration WORTH_PRELOADING = Duration.ofSeconds(2);

    @Spec
    CommandSpec spec;

    @Mixin
    ProblemOptions input;

    @Mixin
    PlanOutput output;

    @Option(names = "--out", paramLabel = "DIR", description = "Write each plan to DIR/NAME.plan.json.")
    @Nullable
    Path folder;

    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            description = "For each problem, such as 500ms or 2s. Default: until it stops improving, at most 10s.")
    @Nullable
    Duration limit;

    @Option(names = "--warm-start", paramLabel = "PLAN", description = "Start from this plan, and keep what it can.")
    @Nullable
    String warmStart;

    @Option(names = "--alternatives", description = "Give the plans that trade stock against the number of layouts.")
    boolean alternatives;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the search.")
    @Nullable
    Long seed;

    @Option(names = "--threads", paramLabel = "N", description = "From 1 to 64. Default: 2, where there are two cores.")
    int threads = Math.min(2, Runtime.getRuntime().availableProcessors());

    @Override
    public Integer call() throws IOException {
        if (threads < 1 || threads > 64) {
            throw new BadInput("--threads: " + threads + " is out of range. Give 1 to 64.");
        } else if (limit != null && limit.isZero()) {
            throw new BadInput("--time-limit: give at least 1ms.");
        }
        List<Task> tasks = input.read();
        Plan warm = earlierPlan(tasks);
        SharedMachines shared = input.machines == null ? null : share(tasks);
        prepareOutput(tasks);
        if (tasks.size() > 1 || (limit != null && limit.compareTo(WORTH_PRELOADING) >= 0)) {
            Solver.preload();
        }
        List<VerifiedPlan> plans = new ArrayList<>();
        boolean several = tasks.size() > 1;
        try (Interruption interruption = Interruption.watch()) {
            for (int number = 0; number < tasks.size(); number++) {
                Task task = tasks.get(number);
                List<VerifiedPlan> found =
                        solve(shared == null ? task : task.with(shared.problem(number)), warm, interruption);
                for (int index = 0; index < found.size(); index++) {
                    VerifiedPlan planned = found.get(index);
                    // People read the plan with the machines as they are, and not with the time that was left for it.
                    VerifiedPlan shown = shared == null ? planned : VerifiedPlan.of(task.problem(), planned.plan());
                    write(
                            task.name() + (alternatives ? "." + (index + 1) : ""),
                            planned,
                            new PlanSummary(shown),
                            several || alternatives);
                    if (output.writesFiles() || shared != null) {
                        plans.add(shown);
                    }
                }
                if (shared != null) {
                    shared.solved(number, found.get(0).figures().workload().minutes());
                }
                advise(task, found.get(0), several, interruption);
            }
            List<WorkDay> sharedDays = shared != null && several ? WorkDay.joint(plans) : List.of();
            PlanSummary.printSharedDays(
                    sharedDays, output.json ? err() : spec.commandLine().getOut());
            output.writeFiles(plans, sharedDays, LabelledJob::ofUnpublished, err());
            if (interruption.requested()) {
                err().println("Stopped early, with the best plan so far.");
            }
        }
        return 0;
    }

    private SharedMachines share(List<Task> tasks) {
        if (alternatives && tasks.size() > 1) {
            throw new BadInput("--alternatives with --machines is for one material, and there are " + tasks.size()
                    + ". Pick one with --material.");
        }
        SolveOptions quick = SolveOptions.within(Duration.ZERO)
                .withThreads(1)
                .withoutNativeCode()
                .forCostAlone();
        return new SharedMachines(
                tasks.stream().map(Task::problem).toList(),
                problem -> Solver.solve(problem, quick).plan().jobs());
    }

    private @Nullable Plan earlierPlan(List<Task> tasks) {
        if (warmStart == null) {
            return null;
        } else if (tasks.size() > 1) {
            throw new BadInput("--warm-start is for one problem, and there are " + tasks.size() + ".");
        }
        return UserFiles.read(warmStart).parse(PlanJson::read);
    }

    private void prepareOutput(List<Task> tasks) throws IOException {
        if (alternatives && output.writesFiles()) {
            throw new BadInput("A cut list is for one plan. Write the alternatives with --out, then give the one that"
                    + " you choose as --warm-start, with --rule stability=1 to keep it as it is.");
        }
        if (folder != null) {
            Set<String> names = new HashSet<>();
            for (Task task : tasks) {
                if (!names.add(task.name())) {
                    throw new BadInput(
                            "Two problems would both be written to " + task.name() + ".plan.json. Rename one.");
                }
            }
            Files.createDirectories(folder);
        }
        output.check(Stream.concat(input.paths(), Stream.ofNullable(warmStart)).toList());
    }

    private List<VerifiedPlan> solve(Task task, @Nullable Plan warm, Interruption interruption) {
        Problem problem = task.problem();
        SolveOptions options = asGiven(SolveOptions.within(allowed()), interruption);
        if (limit == null) {
            options = options.withPatience(SolveTimes.patience(problem)).untilRipe(Duration.ZERO);
        }
        if (warm != null) {
            options = options.withWarmStart(warm);
            remark(ShortfallAdvice.first(new DroppedJobs(problem).sentences(warm.jobs())));
        }
        try (var progress = new ProgressLine(err(), task.name(), allowed())) {
            options = options.withProgress(progress);
            List<Plan> plans = alternatives
                    ? Solver.alternatives(problem, options)
                    : List.of(Solver.solve(problem, options).plan());
            return plans.stream().map(plan -> VerifiedPlan.of(problem, plan)).toList();
        }
    }

    private Duration allowed() {
        return limit != null ? limit : DEFAULT_LIMIT;
    }

    private SolveOptions asGiven(SolveOptions options, Interruption interruption) {
        return (seed == null ? options : options.withSeed(seed))
                .withThreads(threads)
                .withStop(interruption::requested);
    }

    /** Says what to buy for a shortfall, and whether a third stage would do better. */
    private void advise(Task task, VerifiedPlan planned, boolean oneOfSeveral, Interruption interruption) {
        long began = System.nanoTime();
        UnaryOperator<SolveOptions> settings = options -> asGiven(options, interruption);
        if (!interruption.requested()) {
            remark(ShortfallAdvice.purchases(planned, allowed(), settings));
        }
        if (!alternatives && (folder == null || !oneOfSeveral) && !task.statesStages() && !interruption.requested()) {
            PrintWriter out = output.json ? err() : spec.commandLine().getOut();
            Duration left = allowed().minusNanos(System.nanoTime() - began);
            ThirdStage.better(planned.problem(), planned.plan(), planned.figures(), left, settings)
                    .ifPresent(three -> out.println(
                            TerminalText.text((oneOfSeveral ? task.name() + ": " : "") + "A third stage would "
                                    + gain(planned, three) + ". If your saw can cut it, give --stages 3.")));
            out.flush();
        }
    }

    private static String gain(VerifiedPlan planned, Figures three) {
        Figures two = planned.figures();
        if (new Ranking(planned.problem()).compareShortfall(three, two) < 0) {
            return "cut more of the orders from this stock";
        }
        return three.stockUsed() < two.stockUsed()
                ? "save stock: " + Notation.count(three.stockUsed(), "board") + " in place of " + two.stockUsed()
                : "save " + Notation.percent(1 - three.stockCost() / two.stockCost()) + " of the stock's cost";
    }

    private void write(String name, VerifiedPlan planned, PlanSummary summary, boolean oneOfSeveral)
            throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        ObjectNode plan = PlanJson.write(planned.plan(), planned.figures());
        if (folder != null) {
            UserFiles.write(folder.resolve(name + ".plan.json"), Json.lines(plan));
            if (input.lists.hasLists() || input.machines != null) {
                UserFiles.write(
                        folder.resolve(name + ".problem.json"), Json.lines(ProblemJson.write(planned.problem())));
            }
        }
        if (output.json && oneOfSeveral) {
            ObjectNode line = Json.object().put("name", name);
            out.println(Json.text(line.set("plan", plan)));
        } else if (output.json) {
            out.print(Json.lines(plan));
        } else if (oneOfSeveral && (folder != null || alternatives)) {
            out.println(TerminalText.text(name + ": " + summary.brief()));
        } else {
            summary.print(out);
            out.print(oneOfSeveral ? System.lineSeparator() : "");
        }
        out.flush();
        summary.printShortfall(err());
        summary.printLate(err());
        remark(ShortfallAdvice.due(planned, planned.problem().now()));
    }

    private void remark(List<String> lines) {
        lines.forEach(line -> err().println(TerminalText.text(line)));
    }

    private PrintWriter err() {
        return spec.commandLine().getErr();
    }
}
