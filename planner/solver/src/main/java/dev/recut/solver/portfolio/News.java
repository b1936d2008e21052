package dev.recut.solver.portfolio;

import dev.recut.solver.colgen.LowerBounds;
import dev.recut.solver.instance.Candidate;
import dev.recut.solver.instance.Column;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one {@link SearchThread} tells the others: its best plan if it has one yet, its bounds and its latest columns. */
record News(@Nullable Candidate best, LowerBounds.Proven bounds, List<Column> columns) {}
