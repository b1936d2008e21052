/** What a solver is asked, what it answers, and whether that answer is adopted. */
@NullMarked
package dev.recut.ledger.proposal;

import org.jspecify.annotations.NullMarked;
