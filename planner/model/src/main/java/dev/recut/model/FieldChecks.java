package dev.recut.model;

import static java.util.Objects.requireNonNull;

import dev.recut.model.definition.Component;
import dev.recut.model.definition.Definition;
import dev.recut.model.definition.Limit;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks of single values, which gather their faults. */
final class FieldChecks {
    private static final int MOST_PLACES = 40;
    private static final Set<Class<?>> WITH_OWN_CHECKS =
            Set.of(Rules.class, Stock.class, Order.class, Scenario.class, Machine.class, Shape.class);

    private final List<Fault> faults = new ArrayList<>();

    List<Fault> faults() {
        return faults;
    }

    /**
     * Holds each component of a {@link Defined} record, and of the records in it, to its limit and its kinds. Records with checks
     * of their own are left to the caller.
     *
     * @param path that of the record, with its dot
     * @param kind of the material, if it is known
     * @param owner what a message calls the record
     */
    void limits(String path, Object record, @Nullable Kind kind, String owner) {
        Definition<Object> definition = Definition.of(record.getClass());
        for (int index = 0; index < definition.components.size(); index++) {
            Component component = definition.components.get(index);
            Object value = definition.get(record, index);
            boolean applies = kind == null
                    || component.kinds().isEmpty()
                    || component.kinds().contains(kind);
            if (kind != null && component.is(Component.Trait.NEEDED)) {
                dimension(path + component.name(), (BigDecimal) requireNonNull(value), applies, owner);
            } else if (value != null && component.is(Component.Trait.INLINE)) {
                if (!WITH_OWN_CHECKS.contains(value.getClass())) {
                    limits(path, value, kind, owner);
                }
            } else if (value != null && !value.equals(component.standard())) {
                if (applies) {
                    limit(path + component.name(), value, component.limit(), kind, owner);
                } else if (component.limit() != Limit.DIMENSION || ((BigDecimal) value).signum() != 0) {
                    absent(path + component.name(), value, owner);
                }
            }
        }
    }

    private void limit(String field, Object value, Limit limit, @Nullable Kind kind, String owner) {
        if (value instanceof List<?> items) {
            for (int index = 0; index < items.size(); index++) {
                limit(field + "[" + index + "]", items.get(index), limit, kind, owner);
            }
        } else if (value instanceof Map<?, ?> entries) {
            entries.forEach((key, entry) -> limit(field + "." + key, entry, limit, kind, owner));
        } else if (value instanceof Record && !WITH_OWN_CHECKS.contains(value.getClass())) {
            limits(field + ".", value, kind, owner);
        } else {
            switch (limit) {
                case ANY -> {}
                case NAME -> name(field, (String) value);
                case KEY -> key(field, (String) value);
                case LABEL -> text(field, (String) value, Limits.LABEL_LENGTH);
                case DIMENSION -> dimension(field, (BigDecimal) value);
                case AREA, AMOUNT -> range(field, (BigDecimal) value, Limits.AMOUNT, MOST_PLACES);
                case MINUTES -> range(field, (BigDecimal) value, Limits.DAY_MINUTES, Limits.DECIMALS);
                case POSITIVE_AMOUNT ->
                    require(
                            !range(field, (BigDecimal) value, Limits.AMOUNT, MOST_PLACES)
                                    || ((BigDecimal) value).signum() > 0,
                            field,
                            "0 is too small. Give a number above 0.");
                case SHARE -> range(field, (BigDecimal) value, 1, MOST_PLACES);
                case COUNT -> whole(field, (Number) value, 0, Limits.QUANTITY, "whole number");
                case POSITIVE_COUNT -> whole(field, (Number) value, 1, Limits.QUANTITY, "whole number");
                case STAGES -> whole(field, (Number) value, Limits.LEAST_STAGES, Limits.MOST_STAGES, "number");
            }
        }
    }

    void require(boolean holds, String field, String message) {
        if (!holds) {
            faults.add(new Fault(field, message));
        }
    }

    private void name(String field, String value) {
        require(!value.isBlank(), field, "is empty. Give it a name.");
        text(field, value, Limits.ID_LENGTH);
    }

    private void key(String field, String value) {
        if (!Validation.isKey(value)) {
            require(
                    false,
                    field,
                    Fault.quote(value) + " cannot be a name. Use 1 to " + Limits.ID_LENGTH + " characters.");
        }
    }

    private void text(String field, String value, int limit) {
        if (value.length() > limit) {
            require(
                    false,
                    field,
                    Fault.quote(value) + " has " + value.length() + " characters. Use at most " + limit + ".");
        }
    }

    /** Whether the value lies in 0..most. */
    private boolean range(String field, BigDecimal value, long most, int places) {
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

    private void whole(String field, Number value, long least, long most, String noun) {
        if (value.longValue() < least || value.longValue() > most) {
            require(false, field, value + " is out of range. Give a " + noun + " from " + least + " to " + most + ".");
        }
    }

    private void dimension(String field, BigDecimal value) {
        range(field, value, Limits.DIMENSION, Limits.DECIMALS);
    }

    /** A dimension that must be there if {@code wanted}, and else must not. */
    void dimension(String field, BigDecimal value, boolean wanted, String owner) {
        if (wanted && value.signum() == 0) {
            require(false, field, "is missing or 0. " + owner + " needs a " + field + " above 0.");
        } else if (wanted) {
            dimension(field, value);
        } else {
            absent(field, value.signum() == 0 ? null : value, owner);
        }
    }

    void absent(String field, @Nullable Object value, String owner) {
        if (value != null) {
            String shown = value instanceof Record || value instanceof List
                    ? ""
                    : (value instanceof BigDecimal number ? Decimals.text(number) : value) + " ";
            require(false, field, shown + "does not apply. " + owner + " has no " + field + "; remove it.");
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
