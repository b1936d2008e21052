/** The moves that find and improve plans for any kind of material, and the search that gives each its turn. */
@NullMarked
package dev.recut.solver.search;

import org.jspecify.annotations.NullMarked;
