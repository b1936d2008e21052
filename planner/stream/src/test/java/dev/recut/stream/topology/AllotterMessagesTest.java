package dev.recut.stream.topology;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recut.schemas.Topics;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class AllotterMessagesTest {
    @Test
    void aMessageLargerThanARecordArrivesThoughAnotherMaterialsComesBetweenItsParts() {
        byte[] noise = new byte[Topics.MAX_RECORD_BYTES + 1];
        new Random(1).nextBytes(noise);
        String large = Base64.getEncoder().encodeToString(noise);
        List<byte[]> records = new ArrayList<>(AllotterMessages.pack("oak", large));
        records.addAll(1, AllotterMessages.pack("ash", "small"));

        AllotterMessages reader = new AllotterMessages();
        List<String> read = new ArrayList<>();
        records.forEach(record -> reader.add(record, String.class).ifPresent(read::add));

        assertThat(records)
                .allMatch(record -> AllotterMessages.isOne(record) && record.length < Topics.MAX_RECORD_BYTES / 2);
        assertThat(read.equals(List.of("small", large))).isTrue();
    }
}
