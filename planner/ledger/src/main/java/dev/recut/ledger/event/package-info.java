/** What the outside tells a material: events, their JSON and the checks that need no book. */
@NullMarked
package dev.recut.ledger.event;

import org.jspecify.annotations.NullMarked;
