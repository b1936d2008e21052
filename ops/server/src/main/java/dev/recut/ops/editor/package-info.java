/** The steps by which a planner changes a layout by hand. */
@NullMarked
package dev.recut.ops.editor;

import org.jspecify.annotations.NullMarked;
