/** Plans for people: the terminal summary, the CSV cut list, and the drawings that paper and console share. */
@NullMarked
package dev.recut.ops.print;

import org.jspecify.annotations.NullMarked;
