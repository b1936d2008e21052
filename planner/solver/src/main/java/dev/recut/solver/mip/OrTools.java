package dev.recut.solver.mip;

import com.google.ortools.Loader;
import com.google.ortools.init.OrToolsVersion;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Loads OR-Tools once. */
public final class OrTools {
    private static @Nullable Boolean loaded;

    private OrTools() {}

    /** Whether the native library is there. Where it is not, the search does without integer programs. */
    public static synchronized boolean load() {
        if (loaded == null) {
            try {
                String folder = System.getProperty("recut.native.dir");
                Path library = folder == null
                        ? null
                        : Path.of(folder, System.mapLibraryName("jniortools")).toAbsolutePath();
                // OR-Tools' own loader unpacks the libraries at every start, which takes a second or more.
                if (library != null
                        && Files.isRegularFile(library)
                        && !library.toString().endsWith(".dll")) {
                    System.load(library.toString());
                } else {
                    Loader.loadNativeLibraries();
                }
                // That loader may return without having loaded anything. A native call fails then.
                OrToolsVersion.getVersionString();
                loaded = true;
            } catch (RuntimeException | LinkageError missing) {
                System.getLogger(OrTools.class.getName())
                        .log(
                                System.Logger.Level.WARNING,
                                "OR-Tools cannot be loaded; planning without integer programs",
                                missing);
                loaded = false;
            }
        }
        return loaded;
    }
}
