/** Topic names and the wire codec. With the generated records in {@code avro}, all that a cutter's program needs. */
@NullMarked
package dev.recut.schemas;

import org.jspecify.annotations.NullMarked;
