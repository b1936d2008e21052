/** The verifier: works out in exact arithmetic what a job yields and costs, and refuses what cannot be cut. It shares no code with the search. */
@NullMarked
package dev.recut.model.check;

import org.jspecify.annotations.NullMarked;
