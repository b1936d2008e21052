/** Schema versions and their encodings. Not public API. */
@NullMarked
package dev.recut.schemas.wire;

import org.jspecify.annotations.NullMarked;
