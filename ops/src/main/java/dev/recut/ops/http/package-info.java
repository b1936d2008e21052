/** The HTTP server and its routes. */
@NullMarked
package dev.recut.ops.http;

import org.jspecify.annotations.NullMarked;
