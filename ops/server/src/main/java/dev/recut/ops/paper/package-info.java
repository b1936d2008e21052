/** What has become of the jobs on a printed cut list. */
@NullMarked
package dev.recut.ops.paper;

import org.jspecify.annotations.NullMarked;
