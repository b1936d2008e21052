package dev.recut.ops.web.console.page;

import dev.recut.ops.web.access.Caller;
import java.util.List;

/**
 * What every page is drawn with.
 *
 * @param version changes whenever the page could
 * @param down the parts of the installation that are not working
 * @param hasUsers whether the server has a file of users
 */
public record PageRequest(
        Query query, String version, List<String> down, Caller caller, boolean hasUsers, Books books) {}
