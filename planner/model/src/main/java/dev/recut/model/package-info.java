/** Cutting problems and their plans, as immutable values with exact dimensions. */
@NullMarked
package dev.recut.model;

import org.jspecify.annotations.NullMarked;
