#!/usr/bin/env python3
"""Orders a rod, and claims and reports its job, all with Confluent's client. Recut needs `--publish registry`.

usage: registry_client.py BOOTSTRAP REGISTRY MATERIAL SIZE
"""

import sys
import uuid
from decimal import Decimal
from pathlib import Path
from typing import Any

from confluent_kafka import Consumer, KafkaException, Producer
from confluent_kafka.schema_registry import SchemaRegistryClient
from confluent_kafka.schema_registry.avro import AvroDeserializer, AvroSerializer
from confluent_kafka.serialization import MessageField, SerializationContext

PLANS = "recut.plans-registry"
# One schema for every type of event, so that the client's default subject, TOPIC-value, will do.
SCHEMA = Path(__file__).parents[2] / "schemas/released/InputRecord.v2.avsc"


def main(bootstrap: str, url: str, material: str, size: str) -> None:
    registry = SchemaRegistryClient({"url": url})
    serialize = AvroSerializer(registry, SCHEMA.read_text())
    deserialize = AvroDeserializer(registry)
    producer = Producer({"bootstrap.servers": bootstrap})
    order = str(uuid.uuid4())

    def send(topic: str, **event: Any) -> None:
        value = serialize({"material": material, **event}, SerializationContext(topic, MessageField.VALUE))
        producer.produce(topic, value, material)
        producer.flush()

    send("recut.orders", type="OrderPlaced", eventId=order, order={"id": order, "size": Decimal(size)})
    # This client reads only committed records by default.
    consumer = Consumer({"bootstrap.servers": bootstrap, "group.id": order, "auto.offset.reset": "earliest"})
    consumer.subscribe([PLANS])
    while True:
        message = consumer.poll(1)
        if message is not None and message.error():
            raise KafkaException(message.error())
        if message is None or message.key() != material.encode():
            continue
        record = deserialize(message.value(), SerializationContext(PLANS, MessageField.VALUE))
        job = next((job for job in record["added"] or [] if any(run["order"] == order for run in job["pieces"])), None)
        if job:
            send("recut.floor", type="JobClaimed", eventId=order + "/claim", jobId=job["id"], cutter="confluent-saw")
        elif record["type"] == "ClaimRefused" and record["claimId"] == order + "/claim":
            sys.exit(record["reason"])
        elif record["type"] == "ClaimGranted" and record["claimId"] == order + "/claim":
            for run in record["job"]["pieces"]:
                print("cut", run["shape"]["size"], record["job"]["unit"], "x", run["count"])
            send("recut.floor", type="JobCompleted", eventId=order + "/done", claimId=record["claimId"])
        elif record["eventId"] == order + "/done":
            consumer.close()
            return


if __name__ == "__main__":
    if len(sys.argv) != 5:
        sys.exit(__doc__)
    main(*sys.argv[1:])
