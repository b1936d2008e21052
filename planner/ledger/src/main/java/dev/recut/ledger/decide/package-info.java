/** The rules of the shop floor: which facts follow from an event, a proposal or the passing of time. */
@NullMarked
package dev.recut.ledger.decide;

import org.jspecify.annotations.NullMarked;
