/** The Kafka Streams application that runs the ledgers. */
@NullMarked
package dev.recut.stream.topology;

import org.jspecify.annotations.NullMarked;
