package dev.recut.ops.web.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recut.ledger.event.EventJson;
import org.junit.jupiter.api.Test;

class EventRolesTest {
    @Test
    void eachEventHasBeenGivenToCuttersOrKeptForPlanners() {
        assertThat(EventJson.TYPES.values())
                .filteredOn(type -> !EventRights.CUTTERS_EVENTS.contains(type))
                .map(Class::getSimpleName)
                .as("the events that need a planner: name a new one here, or in EventRights.CUTTERS_EVENTS")
                .containsExactlyInAnyOrder(
                        "MaterialDefined",
                        "MaterialRemoved",
                        "MachineSet",
                        "ForecastSet",
                        "OrderPlaced",
                        "OrderAmended",
                        "OrderCancelled",
                        "StockReceived",
                        "StockAmended",
                        "StockCounted",
                        "StockArrived",
                        "StockWithdrawn",
                        "StockReserved",
                        "LotBlocked",
                        "LotUnblocked",
                        "JobPinned",
                        "JobUnpinned");
    }
}
