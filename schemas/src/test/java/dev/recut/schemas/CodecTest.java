package dev.recut.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.recut.schemas.avro.Job;
import dev.recut.schemas.avro.JobClaimed;
import dev.recut.schemas.avro.OpenJob;
import dev.recut.schemas.avro.OrderPlaced;
import dev.recut.schemas.avro.Piece;
import dev.recut.schemas.avro.Recut;
import dev.recut.schemas.wire.JsonToAvro;
import dev.recut.schemas.wire.SchemaVersion;
import dev.recut.schemas.wire.SingleObject;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.Random;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.junit.jupiter.api.Test;

class CodecTest {
    private static final String ORDER = """
            {"type":"OrderPlaced","eventId":"e2","material":"Eiche-ä","at":"2027-01-05T08:00:00Z",\
            "order":{"id":"door","length":28.140625,"width":396,"quantity":24,"revenue":1.1,"due":"2027-01-09","lots":[],"grades":[]}}""";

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
    void aRecordOfAnEarlierReleaseGetsTheDefaultsOfLaterFields() throws IOException {
        JobClaimed claimed = (JobClaimed) Codec.decode(writtenIn(
                SchemaVersion.of("JobClaimed", 1).schema(),
                "{'eventId':'c','material':'m','jobId':'J1','cutter':'saw'}"));

        assertThat(claimed.getCutter()).isEqualTo("saw");
        assertThat(claimed.getSupports()).isEmpty();
        assertThat(claimed.getMachine()).isNull();
    }

    @Test
    void aRecordFromTheFutureIsResolvedByItsPublishedSchema() throws IOException {
        Schema future = new Schema.Parser()
                .parse(SchemaVersion.of("OpenJob", SchemaVersion.CURRENT)
                        .schema()
                        .toString()
                        .replace(
                                "{\"name\":\"rotated\"",
                                "{\"name\":\"bevel\",\"type\":\"double\",\"default\":0},{\"name\":\"rotated\"")
                        .replace("\"sheeter\"]", "\"sheeter\",\"tube\"]"));
        String job = """
     {'material':'m','job':{'id':'J1','stock':'bar','repeat':2,'kind':'%s','unit':'mm','kerf':3,'trim':0,'stockShape':{'size':6000},
     'pieces':[{'order':'post','count':3,'bevel':22.5,'rotated':true,'shape':{'size':1700.5}}]}}""";
        byte[] bytes = writtenIn(future, job.formatted("linear"));
        Map<String, String> published = Map.of(HexFormat.of().formatHex(bytes, 2, 10), future.toString());

        assertThatThrownBy(() -> Codec.decode(bytes))
                .hasMessageContaining("No schema has the fingerprint " + Codec.fingerprint(bytes));
        assertThatThrownBy(() ->
                        Codec.decode(bytes, any -> OpenJob.getClassSchema().toString()))
                .isInstanceOf(UnreadableRecordException.class);
        Piece piece = ((OpenJob) Codec.decode(bytes, published::get))
                .getJob()
                .getPieces()
                .get(0);
        assertThat(piece.getRotated()).isTrue();
        assertThat(piece.getShape().getSize()).isEqualByComparingTo("1700.5");
        assertThat(Codec.toJson(bytes, published::get).at("/job/pieces/0/bevel").asDouble())
                .isEqualTo(22.5);
        assertThatThrownBy(() -> Codec.decode(writtenIn(future, job.formatted("tube")), published::get))
                .isInstanceOf(UnreadableRecordException.class)
                .hasMessageContaining("later Recut");
    }

    @Test
    void aTypeFromTheFutureCanBeSkipped() throws IOException {
        Schema future = new Schema.Parser()
                .parse("{'type':'record','name':'ShiftEnded','fields':[{'name':'material','type':'string'}]}"
                        .replace('\'', '"'));
        byte[] bytes = writtenIn(future, "{'material':'m'}");

        assertThatThrownBy(() -> Codec.decode(bytes, any -> future.toString()))
                .isInstanceOf(UnreadableRecordException.class)
                .hasMessageContaining("ShiftEnded");
    }

    @Test
    void notesKeepTheirOrder() throws IOException {
        byte[] bytes = Codec.fromJson(new ObjectMapper()
                .readTree(
                        ORDER.replace("\"quantity\"", "\"notes\":{\"z\":\"1\",\"a\":\"2\",\"m\":\"3\"},\"quantity\"")));

        assertThat(Codec.encode(Codec.decode(bytes))).isEqualTo(bytes);
    }

    private static byte[] writtenIn(Schema schema, String json) throws IOException {
        return JsonToAvro.encode(
                SingleObject.header(SchemaNormalization.parsingFingerprint64(schema)),
                schema,
                new ObjectMapper().readTree(json.replace('\'', '"')));
    }
}
