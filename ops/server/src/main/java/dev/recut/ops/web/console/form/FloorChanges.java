package dev.recut.ops.web.console.form;

import static java.util.Objects.requireNonNull;

import dev.recut.ingest.value.Dimensions;
import dev.recut.ingest.value.Unit;
import dev.recut.ingest.value.Unreadable;
import dev.recut.ledger.book.Snapshot;
import dev.recut.ledger.entry.DetailedJob;
import dev.recut.ledger.event.Change;
import dev.recut.model.Defect;
import dev.recut.model.Kind;
import dev.recut.model.Shape;
import dev.recut.ops.readmodel.ReadModel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The changes that the forms at the saw stand for. If a job or claim is gone, the ledger's refusal says why. */
final class FloorChanges {
    private final PostedForm form;
    private final ReadModel model;
    private final Snapshot book;

    FloorChanges(PostedForm form, ReadModel model, Snapshot book) {
        this.form = form;
        this.model = model;
        this.book = book;
    }

    List<Change> claim() {
        String id = form.exact("job");
        book.plan().jobs().stream()
                .filter(job -> job.id().equals(id))
                .forEach(job -> form.requireUnmoved(FormState.of(job), "Job " + id));
        // The cutter's page shows every feature.
        List<String> features = model.ask(
                        book.material(),
                        now -> now.job(id).map(DetailedJob::requires).orElse(List.of()))
                .orElse(List.of());
        return List.of(
                new Change.JobClaimed(id, model.cutters().spelling(form.text("cutter")), form.count("repeat"), features)
                        .from(otherLot(), otherLine()));
    }

    List<Change> complete() {
        List<Change.OffcutChange> offcuts =
                new ArrayList<>(counted(FormField.DISCARDED, (id, count) -> new Change.OffcutChange(id, count, null)));
        for (String name : form.changed(FormField.MEASURED)) {
            String id = name.substring(FormField.MEASURED.length());
            shapes(name).forEach(shape -> offcuts.add(new Change.OffcutChange(id, 1, shape)));
        }
        return asCut(new Change.JobCompleted(
                unmovedClaim(), form.count("repeat"), counted(FormField.SPOILED, Change.Spoiled::new), offcuts, null));
    }

    List<Change> halfCut() {
        var yielded = new Change.HalfCut(counted(FormField.FINISHED, Change.Finished::new), shapes("rests"));
        if (yielded.finished().isEmpty() && yielded.rests().isEmpty()) {
            throw new Refusal(
                    "Say which pieces are finished, or what is left. If nothing can be used, book the stock as damaged.");
        }
        return asCut(new Change.JobCompleted(unmovedClaim(), 1L, List.of(), List.of(), yielded));
    }

    private List<Change> asCut(Change.JobCompleted report) {
        return List.of(report.from(otherLot(), otherLine()).rackedAt(form.given("location")));
    }

    private @Nullable String otherLot() {
        return form.given("lot");
    }

    private @Nullable String otherLine() {
        return form.exact("line").isEmpty() ? null : form.exact("line");
    }

    List<Change> release() {
        return List.of(new Change.JobReleased(unmovedClaim()));
    }

    List<Change> damaged() {
        return List.of(new Change.JobReleased(unmovedClaim(), form.count("damaged")));
    }

    List<Change> defect() {
        List<Defect> found = PostedForm.defects(
                form.text("defects"), requireNonNull(book.problem()).material());
        if (found.isEmpty()) {
            throw new Refusal("Say where the defect begins and ends, as in 750-820.");
        }
        return List.of(new Change.JobReleased(unmovedClaim(), 0, found));
    }

    List<Change> handOver() {
        String name = form.text("newName").isEmpty() ? form.text("to") : form.text("newName");
        if (name.isEmpty()) {
            throw new Refusal("Choose who takes over, or give a new name.");
        }
        return List.of(
                new Change.ClaimHandedOver(unmovedClaim(), model.cutters().spelling(name)));
    }

    List<Change> reverse() {
        return List.of(new Change.ReportReversed(form.exact("report")));
    }

    /** The counts above 0 in the fields that are named for an order or offcut. */
    private <T> List<T> counted(String prefix, BiFunction<String, Long, T> item) {
        return form.changed(prefix).stream()
                .filter(name -> form.count(name) > 0)
                .map(name -> item.apply(name.substring(prefix.length()), form.count(name)))
                .toList();
    }

    /** A field's dimensions, of which it may list several with semicolons. */
    private List<Shape> shapes(String name) {
        Unit unit = Unit.of(requireNonNull(book.problem()).material().unit());
        return PostedForm.read(
                name,
                form.text(name),
                () -> Stream.of(form.typed(name, unit).split(";"))
                        .filter(text -> !text.isBlank())
                        .map(text -> Dimensions.shape(text, unit))
                        .map(this::ofKind)
                        .toList());
    }

    private Shape ofKind(Shape shape) {
        Kind kind = requireNonNull(book.problem()).material().kind();
        if (kind.sides(shape).stream().anyMatch(side -> side.signum() <= 0)
                || (kind == Kind.PANEL && shape.thickness().signum() != 0)) {
            throw new Unreadable("does not fit this material. Write " + FormField.sidesOf(kind) + ", above 0.");
        }
        return shape;
    }

    private String unmovedClaim() {
        String id = form.exact("claim");
        book.claims().stream()
                .filter(claim -> claim.id().equals(id))
                .forEach(claim -> form.requireUnmoved(FormState.of(claim), "The claim"));
        return id;
    }
}
