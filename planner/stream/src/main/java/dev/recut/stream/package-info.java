/** The ledger on Kafka: the Streams topology, the journal's hash chain, the published records and the solver worker. */
@NullMarked
package dev.recut.stream;

import org.jspecify.annotations.NullMarked;
