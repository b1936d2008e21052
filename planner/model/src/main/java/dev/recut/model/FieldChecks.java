package dev.recut.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks of single values, which gather their faults. */
final class FieldChecks {
    private static final int MOST_PLACES = 40;
    private final List<Fault> faults = new ArrayList<>();

    List<Fault> faults() {
        return faults;
    }

    void require(boolean holds, String field, String message) {
        if (!holds) {
            faults.add(new Fault(field, message));
        }
    }

    void name(String field, @Nullable String value) {
        if (value == null) {
            return;
        }
        require(!value.isBlank(), field, "is empty. Give it a name.");
        text(field, value, Limits.ID_LENGTH);
    }

    void text(String field, @Nullable String value, int limit) {
        if (value != null && value.length() > limit) {
            require(
                    false,
                    field,
                    Fault.quote(value) + " has " + value.length() + " characters. Use at most " + limit + ".");
        }
    }

    /** Whether the value is absent or lies in 0..most. */
    boolean range(String field, @Nullable BigDecimal value, long most) {
        return range(field, value, most, MOST_PLACES);
    }

    private boolean range(String field, @Nullable BigDecimal value, long most, int places) {
        if (value == null) {
            return true;
        }
        if (value.signum() < 0 || value.compareTo(BigDecimal.valueOf(most)) > 0) {
            require(false, field, Decimals.text(value) + " is out of range. Give a number from 0 to " + most + ".");
            return false;
        }
        if (value.scale() > places) {
            require(false, field, Decimals.text(value) + " has more than " + places + " decimal places. Round it.");
            return false;
        }
        return true;
    }

    void positive(String field, @Nullable BigDecimal value) {
        if (value != null && range(field, value, Limits.AMOUNT)) {
            require(value.signum() > 0, field, "0 is too small. Give a number above 0.");
        }
    }

    void count(String field, @Nullable Number value, long least) {
        if (value != null && (value.longValue() < least || value.longValue() > Limits.QUANTITY)) {
            require(
                    false,
                    field,
                    value + " is out of range. Give a whole number from " + least + " to " + Limits.QUANTITY + ".");
        }
    }

    void minutes(String field, BigDecimal value) {
        range(field, value, Limits.DAY_MINUTES, Limits.DECIMALS);
    }

    void dimension(String field, BigDecimal value) {
        range(field, value, Limits.DIMENSION, Limits.DECIMALS);
    }

    /** A dimension that must be there if {@code wanted}, and else must not. */
    void dimension(String field, BigDecimal value, boolean wanted, String owner) {
        if (wanted && value.signum() == 0) {
            require(false, field, "is missing or 0. " + owner + " needs a " + field + " above 0.");
        } else if (wanted) {
            dimension(field, value);
        } else {
            absent(field, value.signum() == 0 ? null : Decimals.text(value), owner);
        }
    }

    void absent(String field, @Nullable Object value, String owner) {
        if (value != null) {
            require(false, field, value + " does not apply. " + owner + " has no " + field + "; remove it.");
        }
    }

    void ordered(String lowField, BigDecimal low, String highField, BigDecimal high) {
        if (low.compareTo(high) > 0) {
            require(
                    false,
                    lowField,
                    Decimals.text(low) + " is above the " + highField + " of " + Decimals.text(high)
                            + ". Lower it, or raise the " + highField + ".");
        }
    }
}
