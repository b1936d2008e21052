package dev.recut.ops.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.ledger.book.Snapshot;
import dev.recut.ledger.fact.StoredJson;
import dev.recut.model.Fault;
import dev.recut.model.Kind;
import dev.recut.model.definition.Definition;
import dev.recut.model.json.Json;
import dev.recut.ops.audit.Audit;
import dev.recut.ops.audit.LotHistory;
import dev.recut.ops.audit.MaterialBalance;
import dev.recut.ops.audit.OrderHistory;
import dev.recut.ops.audit.PastSnapshots;
import dev.recut.ops.audit.RepeatedSolveCheck;
import dev.recut.ops.readmodel.LotTrace;
import dev.recut.ops.report.Notation;
import dev.recut.ops.report.TerminalText;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An audit's verdict and its answers to the questions asked, as text or JSON. */
final class AuditOutput {
    private final Audit.Report report;
    private final @Nullable String material;
    private final List<Audit.Verified> verified;
    private final @Nullable List<Snapshot> snapshots;
    private final @Nullable List<OrderHistory.Step> steps;
    private final @Nullable LotTrace trace;
    private final @Nullable RepeatedSolveCheck resolving;

    AuditOutput(
            Audit.Report report,
            @Nullable String material,
            @Nullable PastSnapshots stood,
            @Nullable List<OrderHistory.Step> history,
            @Nullable LotHistory recall,
            @Nullable RepeatedSolveCheck resolving) {
        this.report = report;
        this.material = material;
        this.resolving = resolving;
        Predicate<String> shown = name -> material == null || material.equals(name);
        verified = report.verified().stream()
                .filter(each -> shown.test(each.book().material()))
                .toList();
        trace = recall == null ? null : recall.trace(verified);
        snapshots = stood == null
                ? null
                : stood.snapshots(report).stream()
                        .filter(each -> shown.test(each.material()))
                        .toList();
        steps = history == null
                ? null
                : history.stream().filter(each -> shown.test(each.material())).toList();
    }

    /** Why a question has no answer, if one has none. {@code subject} is what a history was asked of. */
    Optional<String> unanswered(String subject) {
        if (material != null && verified.isEmpty()) {
            return Optional.of("--material: the journal has no material " + Fault.quote(material) + ".");
        } else if (trace != null && trace.materials().isEmpty()) {
            return Optional.of("--lot: the journal has no lot " + Fault.quote(trace.lot()) + ". Letter case counts.");
        } else if (snapshots != null && snapshots.isEmpty()) {
            return Optional.of("The journal has no such revision, or nothing before that time.");
        }
        return steps != null && steps.isEmpty()
                ? Optional.of("--" + subject + ": the journal has no such " + subject + ".")
                : Optional.empty();
    }

    ObjectNode json() {
        ObjectNode json =
                Json.object().put("passed", report.findings().isEmpty()).put("entries", report.entries());
        json.putArray("findings")
                .addAll(report.findings().stream().map(StoredJson::tree).toList());
        ArrayNode materials = json.putArray("materials");
        for (Audit.Verified each : verified) {
            ObjectNode entry = materials
                    .addObject()
                    .put("material", each.book().material())
                    .put("events", each.book().events())
                    .put("revision", each.book().revision())
                    .put("entries", each.head().sequence())
                    .put("head", each.head().hash());
            entry.set("balance", json(each.balance().items()));
            lotBalance(each).ifPresent(items -> entry.set("lotBalance", json(items)));
        }
        if (trace != null) {
            json.set("lot", trace.toJson());
        }
        Audit.VerifiedMachines machines = report.machines();
        if (machines != null) {
            json.putObject("machines")
                    .put("entries", machines.head().sequence())
                    .put("head", machines.head().hash())
                    .set("checked", StoredJson.node(machines.checked()));
        }
        if (snapshots != null) {
            json.putArray("stood")
                    .addAll(snapshots.stream().map(Snapshot::toJson).toList());
        }
        if (steps != null) {
            ArrayNode history = json.putArray("history");
            for (OrderHistory.Step step : steps) {
                ObjectNode item = history.addObject()
                        .put("material", step.material())
                        .put("entry", step.entry())
                        .put("at", step.at().toString())
                        .put("text", step.text());
                if (step.sender() != null) {
                    item.put("sender", step.sender());
                }
            }
        }
        if (resolving != null) {
            json.put("solvesRepeated", resolving.repeated())
                    .set("solvesOfOtherBuilds", StoredJson.tree(resolving.otherBuilds()));
        }
        return json;
    }

    private Optional<Map<MaterialBalance.Item, BigDecimal>> lotBalance(Audit.Verified of) {
        return trace == null ? Optional.empty() : of.balance().items(trace.lot());
    }

    private static ObjectNode json(Map<MaterialBalance.Item, BigDecimal> items) {
        ObjectNode balance = Json.object();
        items.forEach((item, measure) -> balance.put(Definition.spelling(item), measure));
        return balance;
    }

    private static String text(Map<MaterialBalance.Item, BigDecimal> items, Audit.Verified of) {
        return MaterialBalance.text(items)
                + of.book()
                        .rules()
                        .map(rules -> ", in " + rules.unit()
                                + (rules.kind() == Kind.LINEAR ? "" : rules.kind() == Kind.PLATE ? "³" : "²"))
                        .orElse("");
    }

    String text() {
        List<String> lines = new ArrayList<>();
        if (snapshots != null) {
            snapshots.forEach(snapshot -> lines.addAll(SnapshotText.lines(snapshot)));
        }
        if (steps != null) {
            steps.forEach(
                    step -> lines.add(step.at() + "  " + step.material() + " #" + step.entry() + "  " + step.text()));
        }
        if (trace != null && !trace.materials().isEmpty()) {
            lines.addAll(LotCommand.lines(trace));
            verified.forEach(each -> lotBalance(each)
                    .ifPresent(items -> lines.add("Balance in " + each.book().material() + ": " + text(items, each))));
        }
        if (snapshots == null && steps == null && trace == null) {
            for (Audit.Verified each : verified) {
                lines.add(each.book().material() + ": "
                        + Notation.count(each.book().events(), "event") + ", "
                        + Notation.count(each.book().revision(), "revision") + ", "
                        + each.head().sequence() + " journal entries");
                lines.add("  head " + each.head().hash());
                lines.add("  " + text(each.balance().items(), each));
            }
            Audit.VerifiedMachines machines = report.machines();
            if (machines != null && material == null) {
                lines.add("The machines: " + machines.head().sequence() + " journal entries");
                lines.add("  head " + machines.head().hash());
                machines.ids()
                        .forEach(id -> lines.add("  " + id
                                + (machines.checked().contains(id)
                                        ? ": its days were added up"
                                        : ": not added up, since its materials are still being planned")));
            }
        }
        if (resolving != null) {
            lines.add(resolving.repeated() + " solves were run again and gave the same plans.");
            resolving
                    .otherBuilds()
                    .forEach((build, count) -> lines.add(count + " solves are from another build (" + build
                            + ") and cannot be run again; their plans were verified instead."));
        }
        if (!report.encodings().isEmpty()) {
            lines.add("The topics in "
                    + report.encodings().stream()
                            .map(each -> each.name().toLowerCase(Locale.ROOT))
                            .collect(Collectors.joining(" and "))
                    + " form were checked too.");
        }
        lines.add(
                report.findings().isEmpty()
                        ? "The audit passed: " + report.verified().size() + " materials, " + report.entries()
                                + " journal entries."
                        : "The audit failed.");
        return lines.stream().map(TerminalText::text).collect(Collectors.joining("\n", "", "\n"));
    }
}
