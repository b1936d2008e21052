/** Machine time: what materials ask of the allotter, what it answers, and the scheduling by due date that both use. */
@NullMarked
package dev.recut.ledger.allotment;

import org.jspecify.annotations.NullMarked;
