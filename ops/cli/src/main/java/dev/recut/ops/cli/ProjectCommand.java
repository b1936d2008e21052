package dev.recut.ops.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.model.Fault;
import dev.recut.model.json.Json;
import dev.recut.ops.BadInput;
import dev.recut.ops.readmodel.CuttingDays;
import dev.recut.ops.readmodel.Histories;
import dev.recut.ops.readmodel.OrderStatus;
import dev.recut.ops.readmodel.Project;
import dev.recut.ops.report.Notation;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "project",
        description = "Prints how far a project has come, or lists the open ones.",
        sortOptions = false,
        footer = {"", "Example:", "  recut project \"Miller kitchen\""})
final class ProjectCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "NAME", arity = "0..1")
    @Nullable
    String name;

    @Option(names = "--all", description = "List finished and cancelled projects too.")
    boolean all;

    @Mixin
    JournalOptions journal;

    @Override
    public Integer call() throws IOException {
        String wanted = name;
        if (wanted == null) {
            list(journal.ask(model -> {
                Histories histories = model.histories();
                return histories.projects(
                        all ? histories.projectNames("", Integer.MAX_VALUE) : histories.openProjects(), Instant.now());
            }));
        } else {
            show(journal.ask(model -> model.histories().projectLike(wanted, Instant.now()))
                    .orElseThrow(() -> new BadInput(
                            "There is no project " + Fault.quote(wanted) + ". `recut project --all` lists them.")));
        }
        return 0;
    }

    private void list(List<Project> projects) {
        ObjectNode json = Json.object();
        json.putArray("projects")
                .addAll(projects.stream().map(Project::briefJson).toList());
        journal.print(
                spec,
                json,
                projects.isEmpty()
                        ? List.of(all ? "No order names a project." : "No project is open. --all lists the others.")
                        : projects.stream().map(ProjectCommand::brief).toList());
    }

    private void show(Project project) {
        List<String> lines = new ArrayList<>(List.of(brief(project), ""));
        for (OrderStatus order : project.orders()) {
            Long late = order.daysLate();
            lines.add(order.material() + "  " + Notation.name(order.order()) + " ("
                    + new Notation(order.rules()).pieces(order.order()) + "): "
                    + order.state() + ", " + order.counts().text()
                    + (order.shortfall() == null ? "" : " (" + order.shortfall() + ")")
                    + (late == null ? "" : ", " + CuttingDays.late(late)));
        }
        lines.add("");
        project.byLot().stream()
                .filter(cut -> cut.lot() != null)
                .forEach(cut -> lines.add("Lot " + cut.lot() + ": " + cut.count() + " × " + cut.order() + " of "
                        + cut.material() + ", in " + cut.job()));
        lines.add("Stock cost " + project.share().text());
        project.bands().forEach(band -> lines.add("Edge band   " + band.name() + ": " + band.text()));
        journal.print(spec, project.toJson(), lines);
    }

    private static String brief(Project project) {
        return project.name() + ": " + project.state() + ", " + project.counts().text()
                + (project.due() == null ? "" : ", due " + project.due())
                + (project.ready() == null ? "" : ", ready " + project.ready())
                + (project.lateOrders() == 0 ? "" : ", " + Notation.count(project.lateOrders(), "order") + " late");
    }
}
