/** What a ledger has decided: the content of the journal, and its stored form. */
@NullMarked
package dev.recut.ledger.fact;

import org.jspecify.annotations.NullMarked;
