package dev.recut.ops.web.console.page;

import dev.recut.ingest.value.Names;
import dev.recut.model.Machine;
import dev.recut.ops.readmodel.ReadModel;
import dev.recut.ops.readmodel.ScheduledMaterial;
import dev.recut.ops.readmodel.WorkList;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/**
 * The machines over seven days.
 *
 * @param week 1 for the days from today on
 */
public record WeekBoard(List<WorkList> machines, long week, List<LocalDate> days) {
    /** On the board. The others are a link away, on the machine's work list. */
    public static final int JOBS_A_DAY = 8;

    /** Of that list. */
    public static final int JOBS_A_PAGE = 10;

    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("EEE d MMM", Locale.ENGLISH);
    private static final int LAST_WEEK = 5200;

    public static WeekBoard of(ReadModel model, Query query) {
        List<ScheduledMaterial> materials = model.scheduledMaterials();
        Instant now = Instant.now();
        List<WorkList> machines = model.machines().values().stream()
                .sorted(Comparator.comparing(Machine::id, Names.NATURAL))
                .map(machine -> WorkList.of(machine, materials, now))
                .toList();
        long week = Math.max(1, Math.min(LAST_WEEK, query.number("week", 1)));
        LocalDate first = machines.stream()
                .map(WorkList::today)
                .min(Comparator.naturalOrder())
                .orElse(LocalDate.ofInstant(now, ZoneId.systemDefault()))
                .plusWeeks(week - 1);
        return new WeekBoard(
                machines, week, first.datesUntil(first.plusWeeks(1)).toList());
    }

    /** {@code Mon 4 Jan}. */
    public static String name(LocalDate day) {
        return DAY.format(day);
    }

    /** To the whole minute. */
    public static String minutes(BigDecimal minutes) {
        return minutes.setScale(0, RoundingMode.HALF_UP).toPlainString();
    }
}
