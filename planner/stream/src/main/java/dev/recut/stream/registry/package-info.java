/** Schema ids for Confluent's wire format, from the built-in registry or from another. */
@NullMarked
package dev.recut.stream.registry;

import org.jspecify.annotations.NullMarked;
