// Follows one material's plan, and claims, "cuts" and reports jobs: node cutter.js BOOTSTRAP MATERIAL [JOBS]
import { randomUUID } from "node:crypto";
import { decompress } from "fzstd";
import kafkajs from "kafkajs";
import { decode, encode } from "./codec.js";

/**
 * @typedef {{size: ?string, length: ?string, width: ?string, thickness: ?string}} Shape
 * @typedef {{order: string, count: number, shape: Shape}} Piece
 * @typedef {{id: string, stock: string, repeat: number, unit: string, pieces: Piece[], strips: {pieces: Piece[]}[]}} Job
 */

const [bootstrap, material, limit = "Infinity"] = process.argv.slice(2);
if (!bootstrap || !material) {
  console.error("usage: node cutter.js BOOTSTRAP MATERIAL [JOBS]");
  process.exit(2);
}
const CUTTER = "node-saw";

// Recut compresses with Zstandard, for which KafkaJS has no codec of its own.
kafkajs.CompressionCodecs[kafkajs.CompressionTypes.ZSTD] = () => ({
  decompress: (/** @type {Buffer} */ bytes) => Buffer.from(decompress(bytes)),
});
const kafka = new kafkajs.Kafka({ brokers: bootstrap.split(","), logLevel: kafkajs.logLevel.NOTHING });
const producer = kafka.producer({ createPartitioner: kafkajs.Partitioners.DefaultPartitioner });
// A group of its own, so that this cutter sees every partition; and no plan or grant that was rolled back.
const consumer = kafka.consumer({ groupId: `${CUTTER}-${randomUUID()}`, readUncommitted: false, maxWaitTimeInMs: 200 });

/** @type {Map<string, number>} the open repeats of each job */
const openJobs = new Map();
/** @type {?string} */
let claimId = null;
let jobsLeft = Number(limit);

/**
 * @param {string} type
 * @param {object} event
 */
function send(type, event) {
  const value = encode(type, { material, ...event });
  return producer.send({ topic: "recut.floor", messages: [{ key: material, value }] });
}

/** @param {Job} job */
function cut(job) {
  console.log(`job ${job.id}: ${job.repeat} x ${job.stock}`);
  for (const { count, order, shape } of [...job.pieces, ...job.strips.flatMap((strip) => strip.pieces)]) {
    const sides = [shape.size, shape.length, shape.width, shape.thickness].filter((side) => side !== null);
    console.log(`  ${count} x ${order} ${sides.join(" x ")} ${job.unit}`);
  }
}

/**
 * @param {string} type
 * @param {any} record
 */
async function handle(type, record) {
  if (type === "PlanRevised") {
    for (const job of [...record.added, ...record.changed]) openJobs.set(job.id, job.repeat);
    for (const withdrawal of record.withdrawn) openJobs.delete(withdrawal.job);
  } else if (type === "ClaimRefused" && record.claimId === claimId) {
    console.log(`refused: ${record.reason}`);
    openJobs.delete(record.jobId);
    claimId = null;
  } else if (type === "ClaimGranted") {
    // Anyone's grant takes repeats out of the plan, without a revision.
    const left = (openJobs.get(record.job.id) ?? 0) - record.job.repeat;
    if (left > 0) openJobs.set(record.job.id, left);
    else openJobs.delete(record.job.id);
    if (record.claimId !== claimId) return;
    // Cut what the grant says, not what the plan said earlier.
    cut(record.job);
    await send("JobCompleted", { eventId: `${claimId}/done`, claimId });
    claimId = null;
    jobsLeft--;
  }
}

await Promise.all([producer.connect(), consumer.connect()]);
await consumer.subscribe({ topic: "recut.plans", fromBeginning: true });
consumer.on(consumer.events.CRASH, ({ payload }) => {
  console.error(payload.error.message);
  if (!payload.restart) process.exit(1);
});
await consumer.run({
  autoCommit: false,
  eachBatch: async ({ batch }) => {
    for (const { key, value } of batch.messages) {
      const decoded = value && key?.toString() === material ? decode(value) : null;
      if (decoded) await handle(decoded.type, decoded.record);
    }
    const [jobId] = openJobs.keys();
    if (jobsLeft <= 0) {
      process.exit(0);
    } else if (claimId === null && jobId !== undefined) {
      // If the job has gone in a revision that is not read yet, the claim is refused, and nothing is lost.
      claimId = randomUUID();
      await send("JobClaimed", { eventId: claimId, jobId, cutter: CUTTER });
    }
  },
});
