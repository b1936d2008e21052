/** The order book of one material as a pure state machine: {@code Ledger} decides on facts, and {@code Book} applies them. */
@NullMarked
package dev.recut.ledger;

import org.jspecify.annotations.NullMarked;
