/** Solving, away from the stream threads. */
@NullMarked
package dev.recut.stream.worker;

import org.jspecify.annotations.NullMarked;
