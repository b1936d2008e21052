// Avro's single-object encoding of the first version of Recut's records, from the published schema files.
import { readdirSync, readFileSync } from "node:fs";
import avro from "avsc";

const SCHEMAS = new URL("../../schemas/released/", import.meta.url);
const MARKER = Buffer.from([0xc3, 0x01]);
const HEADER_BYTES = 10;

/** Reads a decimal as exact text, such as "562.5". A JavaScript number would round it. */
export class Decimal extends avro.types.LogicalType {
  /**
   * @param {{scale: number}} schema
   * @param {unknown} options
   */
  constructor(schema, options) {
    super(/** @type {any} */ (schema), options);
    this.scale = schema.scale;
  }

  /** @param {Buffer} bytes big-endian two's complement */
  _fromValue(bytes) {
    const unscaled = BigInt.asIntN(8 * bytes.length, BigInt(`0x${bytes.toString("hex")}`));
    const digits = (unscaled < 0n ? -unscaled : unscaled).toString().padStart(this.scale + 1, "0");
    const text = `${digits.slice(0, -this.scale)}.${digits.slice(-this.scale)}`.replace(/\.?0*$/, "");
    return unscaled < 0n ? `-${text}` : text;
  }

  /** @param {unknown} text of a number that is not negative */
  _toValue(text) {
    const [, whole, fraction = ""] = /^(\d+)(?:\.(\d+))?$/.exec(String(text)) ?? [];
    if (whole === undefined || fraction.length > this.scale) return undefined;
    const hex = BigInt(whole + fraction.padEnd(this.scale, "0")).toString(16);
    return Buffer.from((hex.length % 2 ? "0" : "00") + hex, "hex");
  }
}

/**
 * CRC-64-AVRO of a schema's canonical form, little-endian, which avsc does not offer.
 * @param {string} canonical
 */
function fingerprint(canonical) {
  const polynomial = 0xc15d213aa4d7a795n;
  let crc = polynomial;
  for (const byte of Buffer.from(canonical)) {
    crc ^= BigInt(byte);
    for (let bit = 0; bit < 8; bit++) {
      crc = (crc >> 1n) ^ (crc & 1n ? polynomial : 0n);
    }
  }
  const bytes = Buffer.alloc(8);
  bytes.writeBigUInt64LE(crc);
  return bytes;
}

const records = readdirSync(SCHEMAS).filter((file) => /^\w+\.avsc$/.test(file)).map((file) => {
  const schema = JSON.parse(readFileSync(new URL(file, SCHEMAS), "utf8"));
  const canonical = JSON.stringify(avro.Type.forSchema(schema).schema());
  return {
    name: /** @type {string} */ (schema.name),
    header: Buffer.concat([MARKER, fingerprint(canonical)]),
    type: avro.Type.forSchema(schema, { logicalTypes: { decimal: /** @type {any} */ (Decimal) } }),
  };
});

/**
 * @param {Buffer} bytes
 * @returns {{type: string, record: any} | null} null for a type that is newer than these schema files
 */
export function decode(bytes) {
  const known = records.find(({ header }) => header.equals(bytes.subarray(0, HEADER_BYTES)));
  return known ? { type: known.name, record: known.type.fromBuffer(bytes.subarray(HEADER_BYTES)) } : null;
}

/**
 * @param {string} type
 * @param {object} record
 */
export function encode(type, record) {
  const known = records.find(({ name }) => name === type);
  if (!known) {
    throw new Error(`there is no schema ${type}`);
  }
  return Buffer.concat([known.header, known.type.toBuffer(record)]);
}
