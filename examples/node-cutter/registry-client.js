// Orders a rod, and claims and reports its job, all in Confluent's wire format. Recut needs `--publish registry`.
// node registry-client.js BOOTSTRAP REGISTRY MATERIAL SIZE
import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { SchemaRegistry, SchemaType } from "@kafkajs/confluent-schema-registry";
import { Decimal } from "./codec.js";
import { connect } from "./kafka.js";

const [bootstrap, host, material, size] = process.argv.slice(2);
const registry = new SchemaRegistry({ host }, { [SchemaType.AVRO]: { logicalTypes: { decimal: /** @type {any} */ (Decimal) } } });
const { producer, consumer } = await connect(bootstrap);
const order = randomUUID();

// A schema file can be registered, or its id asked for by the record's full name.
const schema = readFileSync(new URL("../../schemas/released/OrderPlaced.avsc", import.meta.url), "utf8");
const placed = (await registry.register({ type: SchemaType.AVRO, schema })).id;
const claimed = await registry.getLatestSchemaId("dev.recut.schemas.avro.JobClaimed");
const completed = await registry.getLatestSchemaId("dev.recut.schemas.avro.JobCompleted");

/**
 * @param {string} topic
 * @param {number} id of the schema
 * @param {object} event
 */
async function send(topic, id, event) {
  const value = await registry.encode(id, { material, ...event });
  await producer.send({ topic, messages: [{ key: material, value }] });
}

/** @param {any} record */
async function handle(record) {
  const job = record.added?.find((/** @type {any} */ job) => job.pieces.some((/** @type {any} */ run) => run.order === order));
  if (job) {
    await send("recut.floor", claimed, { eventId: `${order}/claim`, jobId: job.id, cutter: "node-registry-saw" });
  } else if (record.type === "ClaimRefused" && record.claimId === `${order}/claim`) {
    console.error(record.reason);
    process.exit(1);
  } else if (record.type === "ClaimGranted" && record.claimId === `${order}/claim`) {
    for (const run of record.job.pieces) console.log(`cut ${run.shape.size} ${record.job.unit} x ${run.count}`);
    await send("recut.floor", completed, { eventId: `${order}/done`, claimId: record.claimId });
  } else if (record.eventId === `${order}/done`) {
    process.exit(0);
  }
}

await send("recut.orders", placed, { eventId: order, order: { id: order, size } });
await consumer.subscribe({ topic: "recut.plans-registry", fromBeginning: true });
await consumer.run({
  autoCommit: false,
  eachMessage: async ({ message }) => {
    if (message.value && String(message.key) === material) await handle(await registry.decode(message.value));
  },
});
