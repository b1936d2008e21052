package dev.recut.ledger.book;

import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.entry.Completion;
import dev.recut.ledger.entry.Deliveries;
import dev.recut.ledger.entry.StockLine;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.Defect;
import dev.recut.model.Kind;
import dev.recut.model.Limits;
import dev.recut.model.Stock;
import dev.recut.model.Trims;
import dev.recut.model.check.Layout;
import dev.recut.model.check.Remainder;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Works out the stock that comes from a claim, just after the book has applied its report or release. */
public final class StockBooking {
    private static final int COST_DECIMALS = 9;

    private final BookState state;
    private final Claim claim;
    private final Layout layout;
    /** The lines that earlier offcuts of the same report open. */
    private final Map<String, Stock> opened = new HashMap<>();

    public StockBooking(BookState state, Claim claim) {
        this.state = state;
        this.claim = claim;
        layout = claim.cutting().layout();
    }

    /** An offcut that was measured again leaves its id to those that the job is still to yield as planned. */
    public List<Fact.StockBooked> offcuts(Completion done) {
        List<Fact.StockBooked> booked = new ArrayList<>();

        Stock parent = claim.cutting().stock();
        for (Completion.Offcut offcut : done.offcuts()) {
            Remainder planned = offcut.planned();
            Stock stock = Stock.builder(offcut.id(), offcut.shape())
                    .cost(value(offcut))
                    .newCost(money(newCost(offcut)))
                    .parent(parent.id())
                    .lot(parent.lot())
                    .grade(parent.grade())
                    .location(done.location())
                    .defects(offcut.defects())
                    .trims(
                            state.rules().retrimOffcuts()
                                    ? Trims.NONE
                                    : planned == null ? parent.trims() : layout.trimsOf(planned))
                    .build();
            boolean yieldsId = planned != null && !planned.shape().equals(offcut.shape()) && moreWillCome();
            Stock line = underFreeId(stock, yieldsId);
            opened.put(line.id(), line);
            booked.add(new Fact.StockBooked(line, offcut.count(), claim.id(), true));
        }
        return booked;
    }

    /** What one such offcut is worth. */
    public BigDecimal value(Completion.Offcut offcut) {
        return money(newCost(offcut) * offcut.share(claim.cutting().rules()).doubleValue());
    }

    private double newCost(Completion.Offcut offcut) {
        Kind kind = claim.cutting().rules().kind();
        return claim.cutting().stock().newCostAs(kind).doubleValue()
                * kind.measure(offcut.shape()).doubleValue()
                / layout.stockMeasure().doubleValue();
    }

    /** Released stock rejoins its line, unless that has been given other dimensions, trims or defects, or another lot or grade, since the grant. */
    public Fact.StockBooked uncut(long repeats) {
        Stock granted = claim.cutting().stock();
        Stock line = state.stock(granted.id()).stock();
        Stock returned = line.isSameLotAs(granted)
                ? rejoined(granted.toBuilder().quantity(repeats).build())
                : underFreeId(
                        granted.toBuilder()
                                .id(claim.cutting().job().id() + ".0")
                                .parent(granted.id())
                                .build(),
                        false);
        BigDecimal amount = layout.drawn().multiply(BigDecimal.valueOf(repeats));
        return new Fact.StockBooked(returned, amount, claim.id(), false);
    }

    /** One piece of the claim's stock, on which a cutter has found defects, as a line of its own. */
    public Fact.StockBooked flawed(List<Defect> found) {
        Stock granted = claim.cutting().stock();
        Stock line = granted.toBuilder()
                .id(claim.cutting().job().id() + ".0")
                .parent(granted.id())
                .availableAt(null)
                .defects(Stream.concat(granted.defects().stream(), found.stream())
                        .distinct()
                        .sorted(Comparator.comparing(Defect::x))
                        .toList())
                .build();
        return new Fact.StockBooked(underFreeId(line, false), BigDecimal.ONE, claim.id(), false);
    }

    /** It comes back at the price that it left at, as a delivery would, unless that price has been corrected since. */
    private Stock rejoined(Stock released) {
        StockLine line = state.stock(released.id());
        boolean corrected =
                state.stored(StoreTable.COST_AMENDED, released.id()) instanceof Long at && at >= claim.grantedAt();
        if (corrected
                || line.free() == null
                || line.stock().cost() == null
                || state.rules().kind() == Kind.SHEETER) {
            return line.stock();
        }
        Stock joined = Deliveries.joined(line, released, state.rules());
        return line.stock().toBuilder()
                .cost(joined.cost())
                .newCost(joined.newCost())
                .build();
    }

    private boolean moreWillCome() {
        String job = claim.cutting().job().id();
        return state.jobs().get(job) != null
                || state.claims().values().stream()
                        .anyMatch(open -> open.cutting().job().id().equals(job));
    }

    /** The stock under the first id that no other goods have. Its label has that id already, so another price is no reason for a new one. */
    private Stock underFreeId(Stock wanted, boolean withSuffix) {
        for (int suffix = withSuffix ? 2 : 1; ; suffix++) {
            String id = wanted.id() + (suffix == 1 ? "" : "." + suffix);
            StockLine line = state.stock().get(id);
            Stock held = line == null ? opened.get(id) : line.stock();
            if (held == null) {
                return wanted.toBuilder().id(id).build();
            } else if ((line == null || line.free() != null)
                    && held.equals(wanted.toBuilder()
                            .id(id)
                            .cost(held.cost())
                            .newCost(held.newCost())
                            .build())) {
                return held;
            }
        }
    }

    private static BigDecimal money(double value) {
        return BigDecimal.valueOf(value)
                .setScale(COST_DECIMALS, RoundingMode.HALF_EVEN)
                .min(BigDecimal.valueOf(Limits.AMOUNT));
    }
}
