/** What the facts of earlier releases mean. It is here for stored journals, and must not change. */
@NullMarked
package dev.recut.ledger.released;

import org.jspecify.annotations.NullMarked;
