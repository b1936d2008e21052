"""Rewrites a material's open jobs as a later Recut might: in a schema with more fields, which it publishes first.

usage: future_job.py BOOTSTRAP MATERIAL. It holds none of Recut's schemas, and on its way reads every output topic.
"""

import io
import json
import sys
from collections.abc import Iterator
from typing import Any

import fastavro
from confluent_kafka import OFFSET_BEGINNING, Consumer, Message, Producer, TopicPartition
from fastavro.schema import fingerprint, to_parsing_canonical_form

bootstrap, material = sys.argv[1:]


def messages(topic: str) -> Iterator[Message]:
    consumer = Consumer({"bootstrap.servers": bootstrap, "group.id": "future", "enable.auto.commit": False, "enable.partition.eof": True})
    unread = set(consumer.list_topics(topic).topics[topic].partitions)
    consumer.assign([TopicPartition(topic, partition, OFFSET_BEGINNING) for partition in unread])
    while unread:
        message = consumer.poll()
        if message.error():
            unread.discard(message.partition())
        else:
            yield message
    consumer.close()


schemas = {message.key().decode(): json.loads(message.value()) for message in messages("recut.schemas")}


def decode(value: bytes) -> Any:
    return fastavro.schemaless_reader(io.BytesIO(value[10:]), schemas[value[2:10].hex()])


for topic in ("plans", "rejections", "journal"):
    print("read", sum("material" in decode(message.value()) for message in messages("recut." + topic)), "of", topic)

producer = Producer({"bootstrap.servers": bootstrap, "partitioner": "murmur2"})
for key, value in {message.key(): message.value() for message in messages("recut.jobs")}.items():
    if value and key.startswith(f"{material}/job/".encode()):
        future = json.loads(json.dumps(schemas[value[2:10].hex()]))
        future["fields"][1]["type"]["fields"].insert(0, {"name": "later", "type": "string", "default": "H-17"})
        name = fingerprint(to_parsing_canonical_form(future), "CRC-64-AVRO")
        body = io.BytesIO()
        fastavro.schemaless_writer(body, future, decode(value))
        producer.produce("recut.schemas", json.dumps(future), name)
        producer.flush()
        # The tombstone leaves nothing to a reader that skips what it does not know.
        producer.produce("recut.jobs", None, key)
        producer.produce("recut.jobs", b"\xc3\x01" + bytes.fromhex(name) + body.getvalue(), key)
        producer.flush()
        print("rewrote", key.decode())
