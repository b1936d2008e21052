package dev.recut.ledger.fact;

/**
 * All that decides the bytes of a further encoding's records, so that an audit can work them out again.
 *
 * @param version of the schemas
 * @param topicId Kafka's id of the encoding's plans topic, which is another once that is deleted and made anew
 * @param plansSchemaId in the registry; 0 for JSON
 * @param jobsSchemaId in the registry; 0 for JSON
 */
public record Publication(Encoding encoding, int version, String topicId, int plansSchemaId, int jobsSchemaId) {}
