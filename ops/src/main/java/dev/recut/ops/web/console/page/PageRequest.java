package dev.recut.ops.web.console.page;

import java.util.List;

/**
 * What every page is drawn with.
 *
 * @param version changes whenever the page could
 * @param down the parts of the installation that are not working
 */
public record PageRequest(Query query, String version, List<String> down) {}
