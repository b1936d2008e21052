// Claims, "cuts" and reports one material's jobs, and takes up its claims after a restart:
// node cutter.js BOOTSTRAP MATERIAL [JOBS]. The variable CUT_SECONDS is how long a job takes.
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { decode, encode } from "./codec.js";
import { connect } from "./kafka.js";

/**
 * @typedef {{size: ?string, length: ?string, width: ?string, thickness: ?string}} Shape
 * @typedef {{order: string, count: number, shape: Shape}} Piece
 * @typedef {{id: string, stock: string, repeat: number, unit: string, pieces: Piece[], strips: {count: number, pieces: Piece[]}[]}} Job
 */

const [bootstrap, material, limit = "Infinity"] = process.argv.slice(2);
if (!bootstrap || !material) {
  console.error("usage: node cutter.js BOOTSTRAP MATERIAL [JOBS]");
  process.exit(2);
}
const CUTTER = "node-saw";

const { admin, producer, consumer } = await connect(bootstrap);

/** @type {Map<string, {job: Job, claimId?: string, cutter?: string, completed?: number}>} by key on the jobs topic */
const open = new Map();
/** @type {?string} the claim that awaits its answer */
let asked = null;

/**
 * @param {string} type
 * @param {object} event
 */
function send(type, event) {
  const value = encode(type, { material, ...event });
  return producer.send({ topic: "recut.floor", messages: [{ key: material, value }] });
}

/**
 * @param {Job} job
 * @param {number} repeats
 */
function cut(job, repeats) {
  console.log(`job ${job.id}: ${repeats} x ${job.stock}`);
  // A piece's count is for one of the equal strips.
  const inStrips = job.strips.flatMap((strip) => strip.pieces.map((piece) => ({ ...piece, count: strip.count * piece.count })));
  for (const { count, order, shape } of [...job.pieces, ...inStrips]) {
    const sides = [shape.size, shape.length, shape.width, shape.thickness].filter((side) => side !== null);
    console.log(`  ${count} x ${order} ${sides.join(" x ")} ${job.unit}`);
  }
  return sleep(1000 * Number(process.env.CUT_SECONDS ?? 0));
}

/**
 * @param {string} key
 * @param {?Buffer} value
 */
function read(key, value) {
  const { type, record } = (value && decode(value)) ?? {};
  if (!value) {
    open.delete(key);
  } else if (type === "ClaimRefused" && record.claimId === asked) {
    console.log(`refused: ${record.reason}`);
    for (const [key, each] of open) if (!each.claimId && each.job.id === record.jobId) open.delete(key);
    asked = null;
  } else if (type?.startsWith("Open") && record.material === material) {
    open.set(key, record);
  }
}

// Before the end of the jobs topic, a claim that looks open may have been completed since.
const offsets = await admin.fetchTopicOffsets("recut.jobs");
const unread = new Map(offsets.filter(({ low, high }) => low !== high).map(({ partition, high }) => [partition, Number(high)]));
consumer.on(consumer.events.END_BATCH_PROCESS, ({ payload: { topic, partition, lastOffset } }) => {
  if (topic === "recut.jobs" && Number(lastOffset) + 1 >= (unread.get(partition) ?? 0)) unread.delete(partition);
});
await consumer.subscribe({ topic: "recut.jobs", fromBeginning: true });
await consumer.subscribe({ topic: "recut.plans" });
await consumer.run({ autoCommit: false, eachMessage: async ({ message }) => read(String(message.key), message.value) });

for (let jobsLeft = Number(limit); jobsLeft > 0; await sleep(100)) {
  if (unread.size > 0) continue;
  const [key, claim] = [...open].find(([, each]) => each.cutter === CUTTER) ?? [];
  const next = [...open.values()].find((each) => !each.claimId);
  if (key && claim) {
    // Cut what the claim says, not what the plan said earlier.
    await cut(claim.job, claim.job.repeat - (claim.completed ?? 0));
    open.delete(key);
    // A report of all that is left cannot be booked twice, so any new id will do.
    await send("JobCompleted", { eventId: randomUUID(), claimId: claim.claimId });
    asked = null;
    jobsLeft--;
  } else if (next && asked === null) {
    asked = randomUUID();
    await send("JobClaimed", { eventId: asked, jobId: next.job.id, cutter: CUTTER });
  }
}
process.exit(0);
