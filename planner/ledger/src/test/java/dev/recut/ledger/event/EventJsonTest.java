package dev.recut.ledger.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.recut.model.InvalidInputException;
import dev.recut.model.json.Json;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EventJsonTest {
    private static Event read(String fields) {
        return EventJson.read(Json.parse(("{'eventId':'e','material':'m'," + fields + "}").replace('\'', '"')));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'type':'OrderPlace','order':{'id':'a','size':1}                     | OrderPlaced
            'order':{'id':'a','size':1}                                         | type: is missing
            'type':'OrderPlaced'                                                | order: is missing
            'type':'OrderPlaced','order':{'id':'a','size':-1}                   | order.size
            'type':'OrderPlaced','order':{'id':'a','size':1e999999}             | order.size
            'type':'OrderPlaced','order':{'id':'a','size':0.1234567}            | decimal places
            'type':'OrderPlaced','order':{'id':'a','size':1,'quantiy':2}        | quantity
            'type':'OrderPlaced','order':{'id':'\\ud800','size':1}              | surrogate
            'type':'StockReceived','stock':{'id':'s','size':1}                  | stock.quantity: is missing
            'type':'JobClaimed','jobId':'J1','cutter':'c','repeat':0            | repeat: 0
            'type':'OrderPlaced','order':{'id':'a','size':1,'due':'9999-12-31T23:00:00-05:00'} | order.due
            'type':'OrderCancelled','orderId':'a','at':'0001-01-01T00:00:00+01:00' | at:
            'type':'JobClaimed','jobId':'J1','cutter':' '                       | cutter
            'type':'OrderCancelled','orderId':'a','at':'noon'                   | at:
            """)
    void aFaultNamesItsField(String fields, String message) {
        assertThatThrownBy(() -> read(fields))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'type':'StockReceived','stock':{'id':'s','size':1,'unlimited':true}",
                "'type':'StockReceived','stock':{'id':'roll','width':900,'length':50000}",
                "'type':'OrderPlaced','order':{'id':'a','size':50,'weight':1000},'at':'2027-01-01T08:00:00Z'",
                "'type':'JobCompleted','claimId':'c','repeat':2,'spoiled':[{'order':'a','count':2}]",
                "'type':'StockWithdrawn','stockId':'s'"
            })
    void whatIsWrittenReadsBackEqual(String fields) {
        Event event = read(fields);

        assertThat(EventJson.read(EventJson.write(event))).isEqualTo(event);
    }
}
