package dev.recut.ledger.event;

import dev.recut.model.Machine;
import dev.recut.model.Order;
import dev.recut.model.Rules;
import dev.recut.model.Scenario;
import dev.recut.model.Stock;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an event says. Each record is named as the event's type is. */
public sealed interface Change {
    /** The id of the order, stock line, job, claim, report or machine that it is about; else empty. */
    String subject();

    /** Opens an order or replaces it. */
    sealed interface OrderSet extends Change {
        Order order();

        @Override
        default String subject() {
            return order().id();
        }
    }

    /** Is about the stock line named by its subject. */
    sealed interface OfStock extends Change {}

    /** Comes from a cutter. */
    sealed interface OfFloor extends Change {}

    record MaterialDefined(Rules rules) implements Change {
        @Override
        public String subject() {
            return "";
        }
    }

    record MaterialRemoved() implements Change {
        @Override
        public String subject() {
            return "";
        }
    }

    /** Defines or changes a machine. It belongs to no material. */
    record MachineSet(Machine machine) implements Change {
        @Override
        public String subject() {
            return machine.id();
        }
    }

    record ForecastSet(List<Scenario> scenarios) implements Change {
        @Override
        public String subject() {
            return "";
        }
    }

    record OrderPlaced(Order order) implements OrderSet {}

    record OrderAmended(Order order) implements OrderSet {}

    record OrderCancelled(String orderId) implements Change {
        @Override
        public String subject() {
            return orderId;
        }
    }

    /** {@code unlimited} confirms that a missing quantity is meant. */
    record StockReceived(Stock stock, boolean unlimited) implements OfStock {
        @Override
        public String subject() {
            return stock.id();
        }
    }

    record StockAmended(Stock stock) implements OfStock {
        @Override
        public String subject() {
            return stock.id();
        }
    }

    record StockCounted(String stockId, long quantity) implements OfStock {
        @Override
        public String subject() {
            return stockId;
        }
    }

    record StockWithdrawn(String stockId, @Nullable Long quantity) implements OfStock {
        @Override
        public String subject() {
            return stockId;
        }
    }

    /** {@code supports} names the features that the cutter can cut. */
    record JobClaimed(String jobId, String cutter, @Nullable Long repeat, List<String> supports) implements OfFloor {
        public JobClaimed(String jobId, String cutter, @Nullable Long repeat) {
            this(jobId, cutter, repeat, List.of());
        }

        @Override
        public String subject() {
            return jobId;
        }
    }

    record JobCompleted(String claimId, @Nullable Long repeat, List<Spoiled> spoiled) implements OfFloor {
        @Override
        public String subject() {
            return claimId;
        }
    }

    record JobReleased(String claimId) implements OfFloor {
        @Override
        public String subject() {
            return claimId;
        }
    }

    /** Takes back the {@link JobCompleted} whose event has this id. */
    record ReportReversed(String reportId) implements OfFloor {
        @Override
        public String subject() {
            return reportId;
        }
    }

    /** Pieces that were cut and cannot be used. */
    record Spoiled(String order, long count) {}
}
