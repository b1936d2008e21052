/** Ordinary Kafka clients of an installation: they send events and follow topics. */
@NullMarked
package dev.recut.ops.client;

import org.jspecify.annotations.NullMarked;
