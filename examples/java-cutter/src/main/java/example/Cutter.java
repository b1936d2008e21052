package example;

import dev.recut.schemas.Codec;
import dev.recut.schemas.Topics;
import dev.recut.schemas.UnreadableRecordException;
import dev.recut.schemas.avro.ClaimGranted;
import dev.recut.schemas.avro.ClaimRefused;
import dev.recut.schemas.avro.Job;
import dev.recut.schemas.avro.JobClaimed;
import dev.recut.schemas.avro.JobCompleted;
import dev.recut.schemas.avro.Piece;
import dev.recut.schemas.avro.PlanRevised;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Follows one material's plan, claims a job, "cuts" it and reports it. Arguments: BOOTSTRAP MATERIAL. */
public final class Cutter {
    private static final Topics TOPICS = Topics.DEFAULT;

    private final String material;
    private final KafkaProducer<String, byte[]> producer;
    private final Map<String, Long> openJobs = new LinkedHashMap<>();
    private String claimId = "";
    private boolean done;

    private Cutter(String material, KafkaProducer<String, byte[]> producer) {
        this.material = material;
        this.producer = producer;
    }

    public static void main(String[] arguments) throws ExecutionException, InterruptedException {
        // Without read_committed a cutter would see plans and grants that were rolled back.
        Map<String, Object> reading = Map.of("bootstrap.servers", arguments[0], "isolation.level", "read_committed");
        Map<String, Object> writing = Map.of("bootstrap.servers", arguments[0]);
        try (var consumer = new KafkaConsumer<>(reading, new StringDeserializer(), new ByteArrayDeserializer());
                var producer = new KafkaProducer<>(writing, new StringSerializer(), new ByteArraySerializer())) {
            new Cutter(arguments[1], producer).follow(consumer);
        }
    }

    private void follow(KafkaConsumer<String, byte[]> consumer) throws ExecutionException, InterruptedException {
        List<TopicPartition> partitions = consumer.partitionsFor(TOPICS.plans()).stream()
                .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                .toList();
        consumer.assign(partitions);
        consumer.seekToBeginning(partitions);
        while (!done) {
            for (var record : consumer.poll(Duration.ofMillis(200))) {
                try {
                    if (material.equals(record.key())) {
                        handle(Codec.decode(record.value()));
                    }
                } catch (UnreadableRecordException newerType) {
                    System.err.println("skipped: " + newerType.getMessage());
                }
            }
            boolean caughtUp = partitions.stream().allMatch(each -> consumer.currentLag(each).orElse(1) == 0);
            if (caughtUp && claimId.isEmpty() && !openJobs.isEmpty()) {
                claimId = UUID.randomUUID().toString();
                send(JobClaimed.newBuilder()
                        .setEventId(claimId)
                        .setMaterial(material)
                        .setJobId(openJobs.keySet().iterator().next())
                        .setCutter("java-saw")
                        .build());
            }
        }
    }

    private void handle(SpecificRecord record) throws ExecutionException, InterruptedException {
        if (record instanceof PlanRevised revision) {
            revision.getAdded().forEach(job -> openJobs.put(job.getId(), job.getRepeat()));
            revision.getChanged().forEach(job -> openJobs.put(job.getId(), job.getRepeat()));
            revision.getWithdrawn().forEach(withdrawal -> openJobs.remove(withdrawal.getJob()));
        } else if (record instanceof ClaimRefused refusal && refusal.getClaimId().equals(claimId)) {
            System.out.println("refused: " + refusal.getReason());
            openJobs.remove(refusal.getJobId());
            claimId = "";
        } else if (record instanceof ClaimGranted grant && grant.getClaimId().equals(claimId)) {
            // Cut what the grant says, not what the plan said earlier.
            cut(grant.getJob());
            send(JobCompleted.newBuilder()
                    .setEventId(claimId + "/done")
                    .setMaterial(material)
                    .setClaimId(claimId)
                    .build());
            done = true;
        } else if (record instanceof ClaimGranted other) {
            // A grant takes repeats out of the plan, without a revision.
            long taken = other.getJob().getRepeat();
            openJobs.computeIfPresent(other.getJob().getId(), (id, open) -> open > taken ? open - taken : null);
        }
    }

    private static void cut(Job job) {
        System.out.println("job " + job.getId() + ": " + job.getRepeat() + " x " + job.getStock());
        Stream.concat(job.getPieces().stream(), job.getStrips().stream().flatMap(strip -> strip.getPieces().stream()))
                .forEach(piece -> System.out.println("  " + piece.getCount() + " x " + piece.getOrder() + " " + sides(piece)));
    }

    private static List<String> sides(Piece piece) {
        var shape = piece.getShape();
        return Stream.of(shape.getSize(), shape.getLength(), shape.getWidth(), shape.getThickness())
                .filter(Objects::nonNull)
                .map(BigDecimal::stripTrailingZeros)
                .map(BigDecimal::toPlainString)
                .toList();
    }

    private void send(SpecificRecord event) throws ExecutionException, InterruptedException {
        producer.send(new ProducerRecord<>(TOPICS.floor(), material, Codec.encode(event)))
                .get();
    }
}
