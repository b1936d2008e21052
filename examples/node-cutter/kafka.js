// KafkaJS, set up for Recut's topics.
import { randomUUID } from "node:crypto";
import { decompress } from "fzstd";
import kafkajs from "kafkajs";

// Recut compresses with Zstandard, for which KafkaJS has no codec of its own.
kafkajs.CompressionCodecs[kafkajs.CompressionTypes.ZSTD] = () => ({
  decompress: (/** @type {Buffer} */ bytes) => Buffer.from(decompress(bytes)),
});

/** @param {string} bootstrap */
export async function connect(bootstrap) {
  const kafka = new kafkajs.Kafka({ brokers: bootstrap.split(","), logLevel: kafkajs.logLevel.NOTHING });
  const admin = kafka.admin();
  const producer = kafka.producer({ createPartitioner: kafkajs.Partitioners.DefaultPartitioner });
  // A group of its own, so that it sees every partition; and no plan or grant that was rolled back.
  const consumer = kafka.consumer({ groupId: `saw-${randomUUID()}`, readUncommitted: false, maxWaitTimeInMs: 200 });
  consumer.on(consumer.events.CRASH, ({ payload }) => {
    console.error(payload.error.message);
    if (!payload.restart) process.exit(1);
  });
  await Promise.all([admin.connect(), producer.connect(), consumer.connect()]);
  return { admin, producer, consumer };
}
