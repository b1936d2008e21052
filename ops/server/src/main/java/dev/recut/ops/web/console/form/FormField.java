package dev.recut.ops.web.console.form;

import dev.recut.model.Kind;
import dev.recut.ops.report.ChangeText;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A field of the console's forms, under the name that it is posted by: what the page calls it, and what it holds. */
public record FormField(String name, String label, Sort sort) {
    /** Dimensions, counts and amounts are all numbers. */
    public enum Sort {
        TEXT,
        NUMBER,
        DATE,
        BOX
    }

    /** Fields whose names go on with the id of an order. */
    public static final String SPOILED = "spoiled:";

    public static final String FINISHED = "finished:";

    /** Fields whose names go on with the id of an offcut. */
    public static final String DISCARDED = "discarded:";

    public static final String MEASURED = "measured:";

    /** Fields whose names go on with the id of a machine. */
    public static final String MACHINE = "machine:";

    private static final Map<String, FormField> ALL = Stream.of(
                    all(Sort.TEXT, """
                            id=Name; material=Material; kind=Kind; unit=Unit; label=Label; project=Project; group=Group
                            timeZone=Time zone; machines=Machines; machine:=Machine; start=Day begins at; weekdays=Weekdays
                            rotatable=May be turned; retrimOffcuts=Trim an offcut; dueFirst=When stock is short; stages=Stages
                            orders=Orders; stock=Stock; delivery=Delivery reference; source=Source; mapping=Mapping
                            save-mapping=Save the reading as; quantities=Quantities are; rule=Further rules; column=Columns
                            decimal=Decimal mark; dates=Dates; encoding=Encoding; orders-sheet=Orders sheet; stock-sheet=Stock sheet
                            band-thickness=Band thickness; lot=Lot; grade=Grade; location=Location; reservedFor=Reserved for the project
                            lots=Only from the lots; grades=Only in the grades; reason=Reason; machine=Machine; pin=Pin
                            defects=Defects; symmetric=Symmetric profile"""),
                    all(Sort.NUMBER, """
                            size=Size; length=Length; width=Width; thickness=Thickness; quantity=Quantity; cost=Cost
                            minLength=Shortest piece; maxLength=Longest piece; minArea=Least area; maxArea=Most area
                            minQuantity=Least quantity; maxQuantity=Most quantity; weight=Weight; weightTolerance=Weight tolerance
                            priority=Priority; revenue=Revenue; newCost=Cost when new; kerf=Kerf; trim=Trim at each edge
                            trims.start=Trim at the start; trims.end=Trim at the end; trims.near=Trim at the near side
                            trims.far=Trim at the far side; minOffcut=Smallest offcut to keep; setupCost=Cost of a set-up
                            maxPieces=Most pieces in a strip; maxDaysEarly=Most days to cut early; minSheetLength=Shortest sheet
                            maxSheetLength=Longest sheet; minutes=Minutes a day; setupMinutes=Minutes to set up a job
                            stockMinutes=Minutes for each piece of stock; pieceMinutes=Minutes for each piece cut
                            maxStock.length=Longest board or sheet; maxStock.width=Widest board or sheet
                            maxStock.thickness=Thickest plate; maxStock.size=Largest bar or roll; premill=Pre-milling
                            oversize=Oversize; repeat=Repeats; rests=The rest; measured=Offcut; measured:=Offcut; spoiled:=Spoiled
                            finished:=Finished; discarded:=Thrown away of; damaged=How many are damaged; arrived=Arrived
                            frozenJobs=Frozen jobs; maxStrips=Most strips; maxGroups=Most groups; maxWaste=Most waste
                            reserved=How many; sheet=Sheet length; strip=Strip length; first=Most jobs
                            angles.start=Angle at the start; angles.end=Angle at the end; depth=Depth for mitres"""),
                    all(Sort.DATE, "due=Due; availableAt=Arrives; cutOn=Day; until=Up to the day"),
                    all(Sort.BOX, """
                            sync=A full export; again=Again; despite-cuts=Despite cuts; take-over=Take over; finished-sizes=Finished sizes
                            all-notes=Keep row numbers and dates as notes"""))
            .flatMap(Function.identity())
            .collect(Collectors.toMap(FormField::name, field -> field));

    private static Stream<FormField> all(Sort sort, String labels) {
        return Stream.of(labels.split("; |\n"))
                .map(each -> each.split("=", 2))
                .map(pair -> new FormField(pair[0], pair[1], sort));
    }

    /** One that no page has is called by the words of its name, and read as strictly as a number. */
    public static FormField of(String name) {
        return known(name).orElseGet(() -> new FormField(name, ChangeText.words(name), Sort.NUMBER));
    }

    static Optional<FormField> known(String name) {
        int end = name.indexOf(':') + 1;
        return end == 0
                ? Optional.ofNullable(ALL.get(name))
                : Optional.ofNullable(ALL.get(name.substring(0, end)))
                        .map(family -> new FormField(name, family.label + " " + name.substring(end), family.sort));
    }

    /** The field that a fault's place in an event is about: of {@code halfCut.rests.size}, the rests. */
    static Optional<FormField> within(String path) {
        List<String> parts = List.of(path.split("\\."));
        int first = parts.size() > 1
                        && Set.of("rules", "order", "stock", "machine", "halfCut", "offcuts")
                                .contains(parts.get(0))
                ? 1
                : 0;
        return IntStream.iterate(parts.size(), end -> end > first, end -> end - 1)
                .mapToObj(end -> known(String.join(".", parts.subList(first, end))))
                .flatMap(Optional::stream)
                .findFirst();
    }

    /** What a field for an offcut's dimensions takes. */
    public static String sidesOf(Kind kind) {
        return kind == Kind.LINEAR ? "one size" : kind == Kind.PANEL ? "length × width" : "length × width × thickness";
    }

    /** Its label within a sentence. */
    String words() {
        return Character.toLowerCase(label.charAt(0)) + label.substring(1);
    }
}
