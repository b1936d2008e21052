/** A Kafka cluster, and an installation's topics on it. */
@NullMarked
package dev.recut.stream.cluster;

import org.jspecify.annotations.NullMarked;
