/** The JSON form of problems and plans. Readers are strict, and report all faults at once. */
@NullMarked
package dev.recut.model.json;

import org.jspecify.annotations.NullMarked;
