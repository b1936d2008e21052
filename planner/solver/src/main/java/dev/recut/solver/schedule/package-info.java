/** Layouts, machines and days together. Internal. */
@NullMarked
package dev.recut.solver.schedule;

import org.jspecify.annotations.NullMarked;
