/** Lists of orders and stock, as planners have them, to problems. {@link dev.recut.ingest.Import} is the way in. */
@NullMarked
package dev.recut.ingest;

import org.jspecify.annotations.NullMarked;
