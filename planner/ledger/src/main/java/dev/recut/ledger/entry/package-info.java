/** The values that a book holds and that facts state: orders, stock, claims and reports. */
@NullMarked
package dev.recut.ledger.entry;

import org.jspecify.annotations.NullMarked;
