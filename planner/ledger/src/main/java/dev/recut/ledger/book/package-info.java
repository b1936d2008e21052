/** One material's state, and how each fact changes it. Nothing here decides. */
@NullMarked
package dev.recut.ledger.book;

import org.jspecify.annotations.NullMarked;
