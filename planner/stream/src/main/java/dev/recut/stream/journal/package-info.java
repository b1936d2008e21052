/** Facts as records: the hash-chained journal, its replay, and what is published for each fact. */
@NullMarked
package dev.recut.stream.journal;

import org.jspecify.annotations.NullMarked;
