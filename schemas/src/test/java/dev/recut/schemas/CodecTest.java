package dev.recut.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.recut.schemas.avro.Job;
import dev.recut.schemas.avro.OrderPlaced;
import dev.recut.schemas.avro.Recut;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CodecTest {
    private static final String ORDER = """
            {"type":"OrderPlaced","eventId":"e2","material":"Eiche-ä","at":"2027-01-05T08:00:00Z",\
            "order":{"id":"door","length":28.140625,"width":396,"quantity":24,"revenue":1.1,"due":"2027-01-09"}}""";

    private static byte[] order() throws IOException {
        JsonNode json = new ObjectMapper()
                .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                .readTree(ORDER);
        return Codec.fromJson(json);
    }

    @Test
    void jsonComesBackAsItWent() throws IOException {
        assertThat(Codec.toJson(order())).hasToString(ORDER);
    }

    @Test
    void generatedRecordsAgreeWithJsonAndWithAvrosOwnEncoder() throws IOException {
        OrderPlaced placed = (OrderPlaced) Codec.decode(order());

        assertThat(placed.getOrder().getLength()).isEqualByComparingTo("28.140625");
        assertThat(placed.getAt()).isEqualTo(Instant.parse("2027-01-05T08:00:00Z"));
        assertThat(Codec.encode(placed))
                .isEqualTo(order())
                .isEqualTo(placed.toByteBuffer().array());
    }

    @Test
    void theProtocolHasTheGeneratedTypes() {
        assertThat(Recut.PROTOCOL.getType("dev.recut.schemas.avro.OrderPlaced"))
                .isEqualTo(OrderPlaced.getClassSchema());
        assertThat(Recut.PROTOCOL.getType("dev.recut.schemas.avro.Job")).isEqualTo(Job.getClassSchema());
    }

    @Test
    void everyTruncationIsRefused() throws IOException {
        byte[] whole = order();
        for (int length = 0; length < whole.length; length++) {
            byte[] start = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> Codec.toJson(start)).isInstanceOf(UnreadableRecordException.class);
        }
    }

    @Test
    void damageIsReadOrRefusedButNeverAnotherFailure() throws IOException {
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 5_000; trial++) {
            byte[] bytes = order();
            for (int change = 0; change < 3; change++) {
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            }
            try {
                Codec.toJson(bytes);
            } catch (UnreadableRecordException expected) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1, 4_999);
    }

    @Test
    void anEventIsWrittenInTheOldestVersionThatHoldsIt() throws IOException {
        String claim =
                "{'type':'JobClaimed','eventId':'c','material':'m','jobId':'J1','cutter':'saw'%s}".replace('\'', '"');
        String supports = ",\"supports\":[\"trims\"]";
        byte[] later = Codec.fromJson(new ObjectMapper().readTree(String.format(claim, supports)));
        byte[] foreign = Codec.fromJson(new ObjectMapper().readTree(String.format(claim, ",\"shift\":2")));

        assertThat(Codec.toJson(later)).hasToString(String.format(claim, supports));
        assertThatThrownBy(() -> Codec.decode(later)).isInstanceOf(UnreadableRecordException.class);
        assertThat(Codec.decode(foreign).getSchema().getName()).isEqualTo("JobClaimed");
    }
}
