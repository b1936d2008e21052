package dev.recut.model;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.Optional;

/** What a piece of stock loses at each edge under its material's rules. An edge that its kind does not trim loses 0. */
public record Margins(BigDecimal start, BigDecimal end, BigDecimal near, BigDecimal far) {
    /** The stock line's own trims go first, then the material's for single edges, then its one trim. */
    public static Margins of(Rules rules, Stock stock) {
        return under(rules, stock.trims());
    }

    /** Those of any stock with these trims of its own. */
    public static Margins under(Rules rules, Trims own) {
        Trims trims = own.or(rules.trims());
        boolean ends = rules.kind() != Kind.SHEETER;
        boolean sides = rules.kind() != Kind.LINEAR;
        return new Margins(
                ends ? Objects.requireNonNullElse(trims.start(), rules.trim()) : BigDecimal.ZERO,
                ends ? Objects.requireNonNullElse(trims.end(), rules.trim()) : BigDecimal.ZERO,
                sides ? Objects.requireNonNullElse(trims.near(), rules.trim()) : BigDecimal.ZERO,
                sides ? Objects.requireNonNullElse(trims.far(), rules.trim()) : BigDecimal.ZERO);
    }

    /** What the size or length loses. */
    public BigDecimal ofLength() {
        return start.add(end);
    }

    public BigDecimal ofWidth() {
        return near.add(far);
    }

    /** The one trim of all the edges that the kind has, unless they differ. */
    public Optional<BigDecimal> uniform(Kind kind) {
        boolean equal = kind == Kind.LINEAR
                ? start.compareTo(end) == 0
                : near.compareTo(far) == 0
                        && (kind == Kind.SHEETER || (start.compareTo(end) == 0 && start.compareTo(near) == 0));
        return equal ? Optional.of(kind == Kind.LINEAR ? start : near) : Optional.empty();
    }
}
