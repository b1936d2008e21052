package dev.recut.model;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import org.jspecify.annotations.Nullable;

/** A calendar date, a local time or an instant. The first two are read in the material's time zone. */
public final class Moment {
    private final Temporal value;

    private Moment(Temporal value) {
        this.value = value;
    }

    public static Moment of(LocalDate date) {
        return new Moment(date);
    }

    /** The instant, to the millisecond. */
    public static Moment of(Instant instant) {
        return new Moment(instant.truncatedTo(ChronoUnit.MILLIS));
    }

    /**
     * Reads ISO 8601: {@code 2027-01-04}, {@code 2027-01-04T08:00} or {@code 2027-01-04T08:00:00Z}.
     *
     * @throws DateTimeException if the text is none of these, or lies outside the years 1 to 9999
     */
    public static Moment parse(String text) {
        if (!text.matches("(?!0000)\\d{4}-.*")) {
            throw new DateTimeException("not a date: " + text);
        }
        if (text.length() <= 10) {
            return of(LocalDate.parse(text));
        }
        boolean hasOffset = text.substring(10).matches(".*[Zz+-].*");
        return hasOffset ? of(OffsetDateTime.parse(text).toInstant()) : new Moment(LocalDateTime.parse(text));
    }

    /** The moment on the time line; a date begins at midnight. */
    public Instant instant(ZoneId zone) {
        if (value instanceof LocalDate date) {
            return date.atStartOfDay(zone).toInstant();
        }
        return value instanceof LocalDateTime time ? time.atZone(zone).toInstant() : (Instant) value;
    }

    /** False for a calendar date. */
    public boolean hasTime() {
        return !(value instanceof LocalDate);
    }

    public LocalDate day(ZoneId zone) {
        return value instanceof Instant instant ? LocalDate.ofInstant(instant, zone) : LocalDate.from(value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Moment moment && value.equals(moment.value);
    }

    @Override
    public int hashCode() {
        return value.hashCode();
    }

    /** The ISO 8601 form, which {@link #parse} reads back. */
    @Override
    public String toString() {
        return value.toString();
    }
}
