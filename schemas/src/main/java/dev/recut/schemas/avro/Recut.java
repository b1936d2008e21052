package dev.recut.schemas.avro;

import dev.recut.schemas.wire.SchemaVersion;
import org.apache.avro.Protocol;
import org.apache.avro.Schema;
import org.jspecify.annotations.NullMarked;

/** The types of this package as one Avro protocol, in the form that Avro generates from IDL. It has no messages. */
@NullMarked
public interface Recut {
    Protocol PROTOCOL =
            Protocol.parse("{\"protocol\": \"Recut\", \"namespace\": \"dev.recut.schemas.avro\", \"types\": "
                    + Schema.createUnion(SchemaVersion.all()
                            .filter(version -> version.number() == 1)
                            .map(SchemaVersion::schema)
                            .toList())
                    + "}");

    /** Its asynchronous form. */
    interface Callback extends Recut {
        Protocol PROTOCOL = Recut.PROTOCOL;
    }
}
